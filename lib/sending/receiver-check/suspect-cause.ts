import type { HandlerFinding } from '@/lib/contract/receiver-check'
import type { Outcome } from '@/lib/runtime/outbound/client'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { coverageOf } from '@/lib/signatures/scheme/coverage'
import { describeAnswer } from './checklist'
import { plain } from './reshape-body'
import type { Session } from './session'
import type { Signer } from './signer'
import { forge } from './try-forgeries'

type Suspicion = Pick<HandlerFinding, 'code' | 'area' | 'summary' | 'fix'>

const SAYS_HEADER_IS_MISSING =
  /(missing|\bno)\b[^.]{0,40}\b(header|signature\W*$)|(header|signature)\b[^.]{0,20}\b(missing|required|not (present|provided|set))/i
const SAYS_TIME_IS_WRONG = /tolerance|too (old|new)|expired|stale|clock/i
const MAX_READ_BYTES = 500

const textOf = ({ answer }: Outcome): string => answer?.body.toString('utf8', 0, MAX_READ_BYTES) ?? ''

/** What the handler itself says is better evidence than its status. */
function fromAnswer({ scheme }: Signer, genuine: Outcome, forged: Outcome): Suspicion | null {
  const { header } = scheme.signature
  if (header && SAYS_HEADER_IS_MISSING.test(textOf(genuine)) && textOf(forged) === textOf(genuine)) {
    return {
      code: 'handler_misses_header',
      area: 'header',
      summary: `Your handler answers that a header or the signature is missing, though every probe had ${header}.`,
      fix: `Check the name that your code reads. Node gives it in lower case, as ${header.toLowerCase()}, and PHP as HTTP_${header.toUpperCase().replaceAll('-', '_')}.`,
    }
  }
  if (!scheme.timestamp || !SAYS_TIME_IS_WRONG.test(textOf(genuine)) || textOf(forged) === textOf(genuine))
    return null
  return {
    code: 'handler_refuses_timestamp',
    area: 'time',
    summary:
      'The signature probably passes, but your handler answers that a current timestamp is out of range.',
    fix: 'Compare the two machines’ clocks, and check the unit in which your code reads the timestamp.',
  }
}

function fromStatus({ scheme }: Signer, genuine: Outcome, forged: Outcome): Suspicion {
  const status = genuine.answer?.status ?? 500
  if (status !== (forged.answer?.status ?? 500)) {
    return {
      code: 'handler_refuses_event',
      area: 'handler',
      summary: `The signature probably passes, and the event fails after that: a genuine one gets ${describeAnswer(genuine)}, and a forged one ${describeAnswer(forged)}.`,
      fix: 'Look in the handler’s log. Probes are about orders that it does not know, and it should acknowledge those too.',
    }
  }
  if (status === 404) {
    const fix = 'Check the path, and that the route takes POST.'
    return {
      code: 'handler_not_found',
      area: 'url',
      summary: 'Every probe got status 404, so this is probably not the handler’s URL.',
      fix,
    }
  }
  if (status >= 500) {
    return {
      code: 'handler_crashes',
      area: 'handler',
      summary: `Every probe failed with ${describeAnswer(genuine)}, whatever its signature.`,
      fix: 'Look in the handler’s log. Usual causes are an unset secret, and a body parser that ran before the raw bytes were read.',
    }
  }
  const urlHint = coverageOf(scheme).url
    ? ' The URL is signed too: the handler must use the one that was checked.'
    : ''
  const fix = algorithms[scheme.algorithm].isShared
    ? 'Give the handler the secret that the probes are signed with.'
    : 'Probes are signed with a test key, since only the provider holds the real one. Give the handler its public half.'
  return {
    code: 'handler_refuses_everything',
    area: 'key',
    summary: `Your handler refused every probe with ${describeAnswer(genuine)}, including those signed with the usual mistakes. It probably has a different key.`,
    fix: `${fix}${urlHint} If it has that already, check the name of the header that it reads, and look for sign-in, CSRF or source IP checks in front of it.`,
  }
}

/** For a handler that takes nothing. How it answers a forgery hints at where it gives up. */
export async function suspectCause(
  { prober, checklist }: Session,
  signer: Signer,
  genuine: Outcome,
): Promise<void> {
  const forgery = await forge({ signer, shape: plain }, 'wrong_signature')
  const forged = forgery ? await prober.send('wrong_signature', forgery) : genuine
  checklist.explain({
    ...(fromAnswer(signer, genuine, forged) ?? fromStatus(signer, genuine, forged)),
    proven: false,
    observed: false,
    probeIds: ['genuine', 'compact'],
  })
  // An inverted comparison.
  if (prober.accepts(forged)) checklist.forged('wrong_signature', forged, true)
}
