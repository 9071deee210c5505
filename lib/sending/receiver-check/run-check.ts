import type { ReceiverCheckView } from '@/lib/contract/receiver-check'
import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { SigningSetup } from '@/lib/signatures/judge/signing-setup'
import { describeAcknowledgement, isAcknowledged } from '@/lib/signatures/providers/acknowledge'
import { CannotSign } from '@/lib/signatures/scheme/cannot-sign'
import { Checklist } from './checklist'
import { findBaseline } from './find-baseline'
import { Halt, Prober, type Reach, USUAL_LIMIT_SECONDS } from './prober'
import { asSent } from './reshape-body'
import { type Baseline, expectAccepted, type Session, Unsteady } from './session'
import { signersOf, signEvent, type Signer } from './signer'
import { tryFinerForgeries, tryForgery } from './try-forgeries'
import { tryTimes } from './try-times'

const seconds = (ms: number): string => (ms < 1000 ? `${ms} ms` : `${(ms / 1000).toFixed(1)} s`)

/** Holds every answer to an accepted event against the provider's rule. */
function judgeAcknowledgements({ provider, checklist, acceptances }: Session): void {
  const [slowest] = acceptances.toSorted((one, other) => other.durationMs - one.durationMs)
  if (!slowest) return
  const { withinSeconds, ...rule } = provider.acknowledge
  const demand = `${provider.name} demands: ${describeAcknowledgement({ ...provider, acknowledge: rule })}.`
  const wrong = acceptances.find(
    ({ answer }) => answer && !isAcknowledged(provider, { ...answer, durationMs: 0 }),
  )
  if (wrong?.answer) {
    const body =
      rule.body === undefined
        ? ''
        : ` and the body ${JSON.stringify(wrong.answer.body.toString().slice(0, 60))}`
    const detail = `Answered with status ${wrong.answer.status}${body}. ${demand}`
    checklist.set('acknowledgement', { outcome: 'fail', detail, exchange: wrong })
  } else checklist.set('acknowledgement', { outcome: 'pass', detail: demand })

  if (checklist.outcomeOf('in_time')) return
  const isLate = slowest.durationMs > (withinSeconds ?? USUAL_LIMIT_SECONDS / 2) * 1000
  const limit = withinSeconds ? `waits ${withinSeconds} s` : 'states no limit'
  checklist.set('in_time', {
    outcome: !isLate ? 'pass' : withinSeconds ? 'fail' : 'warn',
    detail: `The slowest answer took ${seconds(slowest.durationMs)}. ${provider.name} ${limit}.`,
  })
}

async function tryBehaviour(session: Session, baseline: Baseline): Promise<void> {
  const { signer, shape } = baseline
  await expectAccepted(session, 'duplicate', async () => {
    const original = await signEvent(signer, shape)
    await session.prober.send('original', original)
    return original
  })
  const acceptsAny = await tryForgery(session, baseline, 'wrong_signature')
  await tryTimes(session, baseline)
  await tryFinerForgeries(session, baseline, acceptsAny)
  await expectAccepted(session, 'afterwards', () => signEvent(signer, shape))
}

/** The signers that this receiver has a key for. Throws CannotSign if there is none. */
async function usableSigners(setup: SigningSetup, url: string): Promise<[Signer, ...Signer[]]> {
  const signers = signersOf(setup, url)
  const attempts = await Promise.allSettled(signers.map((signer) => signEvent(signer, asSent)))
  const [first, ...others] = signers.filter((_, at) => attempts[at]?.status === 'fulfilled')
  if (first) return [first, ...others]
  if (attempts[0]?.status === 'rejected') throw attempts[0].reason
  throw new CannotSign('The endpoint has no provider, so there is no signature that a handler could check.')
}

/** Probes the handler at `url`. It needs no server and no database. Throws CannotSign before it sends anything. */
export async function runCheck(setup: SigningSetup, url: string, reach: Reach): Promise<ReceiverCheckView> {
  const { provider } = setup
  const signers = await usableSigners(setup, url)
  const prober = new Prober(provider, reach)
  const checklist = new Checklist()
  const session: Session = { provider, prober, checklist, notes: new Set(), acceptances: [] }
  let whyNotReached = 'The handler accepts no event, so a refusal would prove nothing.'
  let isReached = true
  try {
    const baseline = await findBaseline(session, signers)
    if (baseline) await tryBehaviour(session, baseline)
  } catch (error) {
    if (!(error instanceof Halt)) throw error
    const { code, area, message: summary, fix } = error
    const probeIds = error instanceof Unsteady ? checklist.unexplainedFailures() : error.probeIds
    checklist.explain({ code, area, proven: false, observed: true, summary, fix, probeIds })
    whyNotReached = 'The check stopped before this row.'
    isReached = code !== 'handler_unreachable'
  } finally {
    await prober.close()
  }
  judgeAcknowledgements(session)
  const findings = checklist.findings()
  return {
    ok: findings.length === 0,
    url: withoutCredentials(url),
    provider: provider.id,
    requestCount: prober.requestCount,
    durationMs: prober.elapsedMs,
    probes: isReached ? checklist.probes(whyNotReached) : [],
    findings,
    notes: [...session.notes],
  }
}
