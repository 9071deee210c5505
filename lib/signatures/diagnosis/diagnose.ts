import { judge, type Judgement } from '../judge/judge'
import { openRequest } from '../judge/open-body'
import { diagnoseApp } from './diagnose-app'
import { diagnoseRequest, type DiagnosisWithFixes } from './diagnose-request'
import type { DiagnosisInput } from './diagnosis-input'
import type { Diagnosis } from './finding'
import { suspectCopiedBody } from './suspect-copy'
import { suspect } from './suspicion'

function diagnoseAddress(
  { forbidden, setup: { provider } }: DiagnosisInput,
  { signatureIsRight }: Judgement,
): DiagnosisWithFixes['findings'] {
  if (!forbidden) return []
  const { address } = forbidden
  const preset = provider.addressPresets.find(({ addresses }) => address && addresses.includes(address))
  const summary = address
    ? `The source IP ${address} is not on the endpoint’s allowlist.`
    : 'The source IP is not known, so it cannot be on the allowlist.'
  const fix = address
    ? 'If it is the provider’s, allow it. If it is your proxy’s or tunnel’s, add it to HOOKPROOF_TRUSTED_PROXIES.'
    : 'Start Hookproof with npm start, which sees the source IP, or empty the allowlist.'
  const notes = [
    signatureIsRight && 'Signature verified.',
    preset && `${provider.name} lists this address (${preset.label}).`,
  ]
  const autoFix =
    address && (preset || signatureIsRight) ? { label: `Allow ${address}`, allowIp: address } : undefined
  return [{ finding: suspect('address_forbidden', summary, fix, { notes }), autoFix }]
}

function allowForImport(
  { bodyState, setup }: DiagnosisInput,
  found: DiagnosisWithFixes['findings'],
): DiagnosisWithFixes['findings'] {
  if (!bodyState) return found
  const autoFixes = new Map(found.map(({ finding, autoFix }) => [finding, autoFix]))
  return suspectCopiedBody([...autoFixes.keys()], setup.provider, bodyState).map((finding) => ({
    finding,
    autoFix: autoFixes.get(finding),
  }))
}

/** The findings with the fixes that Hookproof can apply. Those may hold a secret, so `diagnose` leaves them out. */
export async function diagnoseWithFixes(input: DiagnosisInput): Promise<DiagnosisWithFixes> {
  const { setup, request, atMs, appSignature } = input
  const judgement = await judge(setup, request, atMs)
  input.beforeCopy?.(request.body.length)
  const { fields } = await openRequest(setup, request)
  const { findings, searches, isForgeable } = diagnoseRequest(input, fields, judgement)
  findings.unshift(...diagnoseAddress(input, judgement))
  if (appSignature?.trim()) {
    const app = diagnoseApp(input, fields, judgement)
    findings.push(...app.findings.map((finding) => ({ finding })))
    searches.push(...app.searches)
  }
  findings.sort((one, other) => Number(other.finding.proven) - Number(one.finding.proven))
  return { findings: allowForImport(input, findings), searches, isForgeable }
}

/** Finds why a request's signature fails, and what the user's own code hashed. It never changes a verdict. */
export async function diagnose(input: DiagnosisInput): Promise<Diagnosis> {
  const { findings, searches } = await diagnoseWithFixes(input)
  return { findings: findings.map(({ finding }) => finding), searches }
}
