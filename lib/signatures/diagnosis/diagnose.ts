import { judge, type Judgement } from '../judge/judge'
import { openRequest } from '../judge/open-body'
import type { Fields } from '../scheme/fields'
import type { Case } from './case'
import { explainApp } from './explain-app'
import { explainRequest, type Explanation } from './explain-request'
import type { Diagnosis, SearchReport } from './finding'
import { scenesOf } from './scenes'
import { suspect } from './suspicion'
import { findTimeFault } from './time-finding'
import { toFinding, type Explained } from './to-finding'

export interface Investigation {
  explained: Explained[]
  searches: SearchReport[]
}

function explainVerdict(input: Case, fields: Fields, judgement: Judgement): Explanation {
  if (judgement.verdict === 'valid' || judgement.verdict === 'handshake')
    return { explained: [], search: null }
  if (judgement.verdict !== 'stale') return explainRequest(input, fields, judgement)
  const own = scenesOf(input, fields, 'request', null).filter(
    ({ provider }) => provider === input.setup.provider,
  )
  const fault = own.map(findTimeFault).find(Boolean)
  return {
    explained: fault ? [{ finding: toFinding(fault, 'request'), remedy: fault.change.remedy }] : [],
    search: null,
  }
}

function explainAddress(
  { forbidden, setup: { provider } }: Case,
  { signatureIsRight }: Judgement,
): Explained[] {
  if (!forbidden) return []
  const { address } = forbidden
  const preset = provider.addressPresets.find(({ addresses }) => address && addresses.includes(address))
  const summary = address
    ? `The sender’s address ${address} is not on the endpoint’s allowlist.`
    : 'The sender’s address is not known, so it cannot be on the allowlist.'
  const fix = address
    ? 'If it is the provider’s, allow it. If it is your proxy’s or tunnel’s, name that in HOOKPROOF_TRUSTED_PROXIES.'
    : 'Start Hookproof with npm start, which sees the address, or empty the allowlist.'
  const notes = [
    signatureIsRight && 'The signature is right.',
    preset && `${provider.name} lists this address (${preset.label}).`,
  ]
  const remedy =
    address && (preset || signatureIsRight) ? { label: `Allow ${address}`, allowIp: address } : undefined
  return [{ finding: suspect('address_forbidden', summary, fix, { notes }), remedy }]
}

/** The findings with the fixes that Hookproof can apply. Those may hold a secret: `diagnose` leaves them out. */
export async function investigate(input: Case): Promise<Investigation> {
  const { setup, request, atMs, appSignature } = input
  const judgement = await judge(setup, request, atMs)
  const { fields } = await openRequest(setup, request)
  const parts = [
    explainVerdict(input, fields, judgement),
    ...(appSignature?.trim() ? [explainApp(input, fields, judgement)] : []),
  ]
  const explained = [...explainAddress(input, judgement), ...parts.flatMap((part) => part.explained)]
  return {
    explained: explained.sort((one, other) => Number(other.finding.proven) - Number(one.finding.proven)),
    searches: parts.flatMap(({ search }) => search ?? []),
  }
}

/** Explains why a request's signature fails, and what the user's own code hashed. It never changes a verdict. */
export async function diagnose(input: Case): Promise<Diagnosis> {
  const { explained, searches } = await investigate(input)
  return { findings: explained.map(({ finding }) => finding), searches }
}
