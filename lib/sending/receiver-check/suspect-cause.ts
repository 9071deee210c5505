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

function suspect({ scheme }: Signer, genuine: Outcome, forged: Outcome): Suspicion {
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
    summary: `Your handler refused every probe with ${describeAnswer(genuine)}, also those signed with the usual mistakes. It probably has another key.`,
    fix: `${fix}${urlHint} If that is so already, look for sign-in, CSRF or address checks in front of it.`,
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
    ...suspect(signer, genuine, forged),
    proven: false,
    observed: false,
    probeIds: ['genuine', 'compact'],
  })
  // An inverted comparison.
  if (prober.accepts(forged)) checklist.forged('wrong_signature', forged, true)
}
