import { isInRanges } from '@/lib/address-list'
import type { Origin } from '@/lib/contract/delivery-filter'
import { type Endpoint, setupOf } from '@/lib/endpoints/endpoint'
import { judge, type Judgement } from '@/lib/signatures/judge/judge'
import type { EventClaims } from '@/lib/signatures/judge/read-claims'
import type { Check } from '@/lib/signatures/providers/check'
import { retryWindowMs } from '@/lib/signatures/providers/retries'
import type { Verdict } from '@/lib/signatures/providers/verdict'
import type { WireRequest } from '@/lib/wire/request'
import { type Claims, hashClaim } from './claim-events'

export interface Circumstances {
  receivedAtMs: number
  origin: Origin
  remoteAddress: string | null
}

export interface Assessment extends Omit<Judgement, 'verdict' | 'claims'> {
  verdict: Verdict
  origin: Origin
  /** Only a valid, live delivery has any. */
  claims: Claims | null
}

const LET_IN: Verdict[] = ['valid', 'unchecked', 'handshake']

function hashClaims(endpoint: Endpoint, { id, unique, format1 }: EventClaims): Claims {
  const hashed = (text: string): string => hashClaim(endpoint.id, text)
  return {
    id: id && hashed(id),
    unique: unique.map(hashed),
    format1: format1.map(hashed),
    windowMs: retryWindowMs(endpoint.provider),
  }
}

/** The provider's judgement, with the endpoint's allowlist and the rules of origin on top. */
export async function assess(
  endpoint: Endpoint,
  request: WireRequest,
  given: Circumstances,
): Promise<Assessment> {
  const judgement = await judge(setupOf(endpoint, given.origin === 'sample'), request, given.receivedAtMs)
  const origin = judgement.byTestKey && given.origin === 'live' ? 'sample' : given.origin
  const { claims } = judgement
  // Not a spread: adding fields to one is slow in V8, and this runs for every delivery.
  const assessment: Assessment = Object.assign(judgement, { origin, claims: null })

  // A sample or an import that names no sender did not come over the network.
  if (endpoint.allowedRanges.length > 0 && (given.origin === 'live' || given.remoteAddress !== null)) {
    const code = isInRanges(given.remoteAddress, endpoint.allowedRanges) ? 'ip_allowed' : 'forbidden_ip'
    const check: Check = { code, address: given.remoteAddress ?? '' }
    if (code === 'forbidden_ip' && LET_IN.includes(judgement.verdict)) {
      return { ...assessment, verdict: code, reason: code, checks: [check, ...judgement.checks] }
    }
    assessment.checks.push(check)
  }
  if (claims && origin === 'live') assessment.claims = hashClaims(endpoint, claims)
  return assessment
}
