import type { Outcome } from '@/lib/runtime/outbound/client'
import { describeSource } from '@/lib/signatures/scheme/source'
import { findHeader } from '@/lib/wire/request'
import { Halt, USUAL_LIMIT_SECONDS } from './prober'
import { asSent, plain } from './reshape-body'
import { ROWS } from './rows'
import { noteGenuine, type Session, type Trial } from './session'
import { signEvent, type Signer } from './signer'

export interface Opening {
  signer: Signer
  genuine: Trial
  compact: Trial
  /** The answer to the compact event. */
  exchange: Outcome
}

/** A development server compiles a route on its first request, so a slow first answer is given a second chance. */
async function sendFirst(session: Session, signer: Signer): Promise<Outcome> {
  const { prober, provider, notes } = session
  const limitSeconds = provider.acknowledge.withinSeconds ?? USUAL_LIMIT_SECONDS
  const isLate = ({ answer, durationMs }: Outcome): boolean =>
    !answer || durationMs > (provider.acknowledge.withinSeconds ?? Infinity) * 1000
  const first = await prober.send('genuine', await signEvent(signer, asSent))
  if (!isLate(first)) return first
  const second = await prober.send('genuine', await signEvent(signer, asSent))
  if (!isLate(second)) {
    notes.add(
      'The first answer was late and the next was not, so the first is put down to the handler’s start-up.',
    )
    return second
  }
  if (second.answer) noteGenuine(session, 'genuine', second)
  const took = second.answer
    ? `took ${(second.durationMs / 1000).toFixed(1)} s to answer`
    : 'gave no answer in time'
  const rule = provider.acknowledge.withinSeconds ? `${provider.name} waits` : 'Providers wait about'
  const summary = `The handler ${took}, twice. ${rule} ${limitSeconds} s.`
  session.checklist.set('in_time', { outcome: 'fail', detail: summary, exchange: second })
  throw new Halt('handler_too_slow', summary, ROWS.in_time.fix, 'handler', ['in_time'])
}

/** These answers come from routing, before any handler looks at a signature. */
function haltIfMisrouted(session: Session, exchange: Outcome): void {
  const { status = 0, headers = [] } = exchange.answer ?? {}
  if (status !== 405 && (status < 300 || status > 399)) return
  noteGenuine(session, 'genuine', exchange)
  if (status === 405)
    throw new Halt(
      'post_not_allowed',
      'The URL does not take POST requests (status 405).',
      'Route POST requests at this path to the handler.',
      'url',
      ['genuine'],
    )
  const location = findHeader(headers, 'location')?.slice(0, 200)
  throw new Halt(
    'handler_redirects',
    `The URL redirects${location ? ` to ${location}` : ''} (status ${status}). Providers do not follow redirects reliably.`,
    'Use the final URL: mind https and the trailing slash. Exempt the path from sign-in and locale redirects.',
    'url',
    ['genuine'],
  )
}

function describeForm({ scheme }: Signer, usual: Signer): string {
  const { unit } = scheme.timestamp ?? {}
  return scheme.signature === usual.scheme.signature && unit && unit !== usual.scheme.timestamp?.unit
    ? 'with the timestamp in seconds'
    : `in the provider’s other form, with the ${describeSource(scheme.signature)}`
}

/** Sends the provider's sample and its plain form, in each way that the provider signs, until one is taken. */
export async function openCheck(
  session: Session,
  [usual, ...others]: [Signer, ...Signer[]],
): Promise<Opening> {
  const { prober } = session
  const send = async (signer: Signer, id: 'genuine' | 'compact'): Promise<Outcome> =>
    prober.send(id, await signEvent(signer, id === 'genuine' ? asSent : plain))

  const genuine = await sendFirst(session, usual)
  haltIfMisrouted(session, genuine)
  let found = { signer: usual, genuine, compact: await send(usual, 'compact') }
  for (const signer of others) {
    if (prober.accepts(found.genuine) || prober.accepts(found.compact)) break
    const tried = { signer, genuine: await send(signer, 'genuine'), compact: await send(signer, 'compact') }
    if (!prober.accepts(tried.genuine) && !prober.accepts(tried.compact)) continue
    found = tried
    session.notes.add(
      `The probes are signed ${describeForm(signer, usual)}, which is what the handler takes.`,
    )
  }
  return {
    signer: found.signer,
    genuine: { id: 'genuine', shape: asSent, isAccepted: noteGenuine(session, 'genuine', found.genuine) },
    compact: { id: 'compact', shape: plain, isAccepted: noteGenuine(session, 'compact', found.compact) },
    exchange: found.compact,
  }
}
