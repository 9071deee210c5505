import type { Judgement } from '../judge/judge'
import { describeCheck } from '../providers/verdict'
import type { Fields } from '../scheme/fields'
import { schemeSchema } from '../scheme/scheme-schema'
import { urlVariants } from '../scheme/url-variants'
import { compareMessages } from './compare-messages'
import type { DiagnosisInput } from './diagnosis-input'
import { faultOf, toFinding, type AutoFix, type Fault } from './fault'
import { headerSyntax } from './faults/assumed-kinds'
import { headerTimestamp } from './faults/header-part'
import { keyEmpty } from './faults/key-empty'
import { messageTimestamp } from './faults/message-timestamp'
import { findTimeFault, timeUnit } from './faults/time'
import type { Finding, SearchReport } from './finding'
import { hasField, signsFieldsOrSecret } from './pieces'
import { search, type Match } from './search'
import { searchContextsOf } from './search-contexts'
import { suspectRequest } from './suspect-request'

export interface DiagnosisWithFixes {
  findings: { finding: Finding; autoFix?: AutoFix }[]
  searches: SearchReport[]
  /** The signature that was reproduced needs no secret. */
  isForgeable?: boolean
}

/** The signature is right as it stands, so what failed is the timestamp beside it. */
function findUnreadTimestamp({ reason, checks: [check] }: Judgement): Fault[] {
  const text = check ? describeCheck(check).text : ''
  if (check?.code === 'timestamp_missing')
    return [faultOf(headerTimestamp, `is missing from the ${check.place}, though the signature verifies`)]
  if (reason !== 'timestamp_unreadable') return []
  const fix =
    'Make the sender write it in the scheme’s unit. A custom scheme can read seconds, milliseconds or an ISO 8601 date.'
  return [faultOf({ ...messageTimestamp, summary: () => `Signature verified. ${text}`, fix }, '')]
}

/** The faults of a match that are worth reporting, one of each kind. */
function causesOf({ faults, signature, candidate, context }: Match, judgement: Judgement): Fault[] {
  const { start, scheme } = context
  const { hash } = candidate.primitive
  // `sha512=` before a SHA-512 is a part of that fault, and not a second one.
  const label = signature.label.toLowerCase().replaceAll('-', '')
  const namesOtherHash = hash !== start.primitive.hash && label.includes(hash.replaceAll('-', ''))
  const isUrlAccepted = scheme.urlVariants && urlVariants(start.url).includes(candidate.url)
  const causes: Fault[] = []
  for (const fault of faults) {
    if (isUrlAccepted && fault.kind.area === 'url') continue
    if (namesOtherHash && fault.kind === headerSyntax) continue
    if (!causes.some(({ kind }) => kind === fault.kind)) causes.push(fault)
  }
  if (causes.length === 0) causes.push(...findUnreadTimestamp(judgement))

  const time = findTimeFault(context)
  // A timestamp that was sent in another unit than it was signed in is one fault, which is already listed.
  const isListed = time?.kind === timeUnit && candidate.timestamp !== start.timestamp
  if (time && !isListed) causes.push(time)
  return causes
}

/** A custom scheme is advised only where the API would take it. */
function describeCause(cause: Fault, { context }: Match): Finding {
  const finding = toFinding(cause, 'request')
  const { autoFix } = cause
  const isDescribable =
    autoFix && 'scheme' in autoFix && schemeSchema.safeParse({ ...context.scheme, ...autoFix.scheme }).success
  return isDescribable
    ? { ...finding, fix: `${finding.fix} If the sender does this by design, describe it in a custom scheme.` }
    : finding
}

/** Why the request's own signature or timestamp failed. */
export function diagnoseRequest(
  input: DiagnosisInput,
  fields: Fields,
  judgement: Judgement,
): DiagnosisWithFixes {
  const { verdict } = judgement
  if (verdict === 'valid' || verdict === 'handshake') return { findings: [], searches: [] }
  const subject = 'request'
  const contexts = searchContextsOf(input, fields, subject)
  const ownContexts = contexts.filter(({ provider }) => provider === input.setup.provider)
  if (verdict === 'stale') {
    const time = ownContexts.map(findTimeFault).find(Boolean)
    return {
      findings: time ? [{ finding: toFinding(time, subject), autoFix: time.autoFix }] : [],
      searches: [],
    }
  }

  const [own] = ownContexts
  const { match, ...report } = search(contexts.filter(({ signatures }) => signatures.length > 0))
  const causes = match ? causesOf(match, judgement) : []
  if (match && causes.length > 0) {
    // Whoever lacks the secret must not get an admin to change the endpoint.
    const { primitive, pieces } = match.candidate
    const isForgeable =
      (primitive.isKeyless && !hasField(pieces, 'secret')) || causes.some(({ kind }) => kind === keyEmpty)
    const findings = causes.map((cause) => ({
      finding: describeCause(cause, match),
      autoFix: isForgeable ? undefined : cause.autoFix,
    }))
    // A gateway's variants differ in their messages, which is no part of the fault.
    const variant = ownContexts.find(
      ({ scheme }) => scheme === match.context.scheme && signsFieldsOrSecret(scheme),
    )
    return {
      findings,
      searches: [{ subject, ...report, comparison: compareMessages(variant ?? own, match) }],
      isForgeable,
    }
  }

  const suspicions = suspectRequest(input, fields, judgement, own)
  const time = own && findTimeFault(own)
  if (time) suspicions.push(toFinding(time, subject, false))
  return {
    findings: suspicions.map((finding) => ({ finding })),
    searches: report.candidates > 0 && !match ? [{ subject, ...report, comparison: null }] : [],
  }
}
