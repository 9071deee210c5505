import type { Judgement } from '../judge/judge'
import { describeCheck } from '../providers/verdict'
import type { Fields } from '../scheme/fields'
import { urlVariants } from '../scheme/url-variants'
import type { Case } from './case'
import { compareMessages } from './compare-messages'
import { faultOf, type Fault } from './fault'
import { headerTimestamp } from './faults/header-part'
import { headerSyntax } from './faults/header-syntax'
import { keyEmpty } from './faults/key-empty'
import { messageTimestamp } from './faults/message-timestamp'
import { timeUnit } from './faults/time-kinds'
import type { SearchReport } from './finding'
import { scenesOf } from './scenes'
import { search, type Proof } from './search'
import { suspectRequest } from './suspect-request'
import { findTimeFault } from './time-finding'
import { toFinding, type Explained } from './to-finding'

export interface Explanation {
  explained: Explained[]
  search: SearchReport | null
}

/** The signature is right as it stands, so what failed is the timestamp beside it. */
function findUnreadTimestamp({ reason, checks: [check] }: Judgement): Fault[] {
  const text = check ? describeCheck(check).text : ''
  if (reason === 'timestamp_missing')
    return [faultOf(headerTimestamp, `is missing from the ${check?.detail}, though the signature is right`)]
  if (reason !== 'timestamp_unreadable') return []
  const fix = 'Make the sender write it in the scheme’s unit, or set the unit in a custom scheme.'
  return [
    {
      kind: { ...messageTimestamp, summary: () => `The signature is right. ${text}` },
      change: { cost: 0, detail: '', fix },
    },
  ]
}

function causesOf({ faults, reading, attempt, scene }: Proof, judgement: Judgement): Fault[] {
  // `sha512=` before a SHA-512 is a part of that fault, and not a second one.
  const isOtherHash = attempt.primitive.hash !== scene.start.primitive.hash
  const namesHash =
    isOtherHash &&
    reading.label.toLowerCase().replaceAll('-', '').includes(attempt.primitive.hash.replaceAll('-', ''))
  const isAccepted = scene.scheme.urlVariants && urlVariants(scene.start.url).includes(attempt.url)
  const causes = faults
    .filter(({ kind }) => !(isAccepted && kind.area === 'url'))
    .filter(
      ({ kind }, index, all) =>
        !(namesHash && kind === headerSyntax) && all.findIndex((other) => other.kind === kind) === index,
    )
  const time = findTimeFault(scene)
  // A timestamp that was sent in another unit than it was signed in is one fault, and already named.
  const isNamed = time?.kind === timeUnit && attempt.timestamp !== scene.start.timestamp
  return [
    ...(causes.length > 0 ? causes : findUnreadTimestamp(judgement)),
    ...(time && !isNamed ? [time] : []),
  ]
}

/** Why the request's own signature failed. */
export function explainRequest(input: Case, fields: Fields, judgement: Judgement): Explanation {
  const scenes = scenesOf(input, fields, 'request', null)
  const own = scenes.find(({ provider }) => provider === input.setup.provider)
  const { proof, ...report } = search(scenes.filter(({ readings }) => readings.length > 0))
  const causes = proof ? causesOf(proof, judgement) : []
  if (proof && causes.length > 0) {
    // Whoever lacks the secret must not get an admin to change the endpoint.
    const isForgeable = proof.attempt.primitive.isKeyless || causes.some(({ kind }) => kind === keyEmpty)
    const explained = causes.map((cause) => ({
      finding: toFinding(cause, 'request'),
      remedy: isForgeable ? undefined : cause.change.remedy,
    }))
    return { explained, search: { subject: 'request', ...report, comparison: compareMessages(own, proof) } }
  }
  const time = own && findTimeFault(own)
  const findings = [
    ...suspectRequest(input, fields, judgement, own),
    ...(time ? [toFinding(time, 'request', false)] : []),
  ]
  return {
    explained: findings.map((finding) => ({ finding })),
    search: report.candidates > 0 && !proof ? { subject: 'request', ...report, comparison: null } : null,
  }
}
