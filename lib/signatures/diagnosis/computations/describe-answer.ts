import { verify } from '../../scheme/verify'
import { faultOf, toFinding, type Fault, type FaultKind, type SearchContext } from '../fault'
import { encodingOther } from '../faults/assumed-kinds'
import { keyDamagedThere } from '../faults/key-damaged-there'
import { keyEmpty } from '../faults/key-empty'
import { repairsOf } from '../faults/paste-damage'
import { findTimeFault } from '../faults/time'
import type { Finding } from '../finding'
import { suspect } from '../suspicion'
import { listOf } from '../words'
import { isAccepted, type Computation, type Handling, type RejectedArgument } from './computation'
import { secretOf } from './describe-key'
import { appBodyOther, appUnhashed } from './kinds'

const STATUS_FIXES: Record<number, string> = {
  404: 'No route takes this path. Check the URL that the sender was given.',
  405: 'The route does not take this method. Add a handler for it.',
  413: 'The body is past a limit of your body parser. Raise the limit for this route.',
  415: 'No body parser takes this content type. Add one that keeps the raw bytes.',
}
const REDIRECT_FIX =
  'Senders do not follow redirects. Check the URL’s trailing slash, and let this route past any sign-in middleware.'

/** A fact that was seen in the app, though nothing proves that it is the cause. */
export const toObserved = (fault: Fault): Finding => ({ ...toFinding(fault, 'app', false), observed: true })

const withSummary = (kind: FaultKind, summary: string): Fault =>
  faultOf({ ...kind, summary: () => summary }, '')

function describeRejected({ role, type, place }: RejectedArgument): Finding {
  const value = type === 'undefined' || type === 'null' ? type : `${type === 'object' ? 'an' : 'a'} ${type}`
  const wanted = role === 'key' ? 'the key of an HMAC' : 'the bytes to hash'
  const summary = `Your code passed ${value} as ${wanted}${place ? ` at ${place}` : ''}, and Node threw an error.`
  return toObserved(withSummary(role === 'key' ? keyEmpty : appBodyOther, summary))
}

function findOldTimestamp(context: SearchContext): Finding[] {
  const fault = findTimeFault(context)
  const fix = 'If this is a replay, re-sign it. If not, check this machine’s clock.'
  return fault ? [toObserved({ ...fault, fix })] : []
}

/** Some libraries refuse a damaged secret before they hash anything. */
function findDamagedVariable({ scheme, fields }: SearchContext, { variables }: Handling): Finding[] {
  const indexOfRight = (secrets: string[]): number => verify(scheme, fields, secrets).secretIndex
  if (indexOfRight(variables.map(([, value]) => value)) >= 0) return []
  const repairs = variables.flatMap(([name, value]) =>
    repairsOf(value)
      .filter(({ damages }) => damages.length <= 2)
      .map((repair) => ({ name, ...repair })),
  )
  const found = repairs[indexOfRight(repairs.map(({ secret }) => secret))]
  if (!found) return []
  const summary = `The secret in ${found.name} has ${listOf(found.damages)}. Without that, it gives this request’s signature.`
  return [toObserved(withSummary(keyDamagedThere, summary))]
}

/** The right key over an unrelated message may be a cookie's signature, or a check of the wrong thing. */
function noteOtherHashing({ scheme, fields }: SearchContext, { computations }: Handling): string[] {
  const secrets = computations.map((computation) => secretOf(scheme, computation))
  const found = computations[verify(scheme, fields, secrets).secretIndex]
  if (!found) return []
  const place = found.place ? ` at ${found.place}` : ''
  return [
    `It did use this webhook’s secret${place}, on ${found.message.length} bytes that do not resemble the request. If that is the check, give it the whole raw body.`,
  ]
}

/** For a signed request whose signature the app was not seen to check. */
export function describeUnhashed(context: SearchContext, handling: Handling): Finding[] {
  const { status, rejected, isBodyParsed } = handling
  if (isAccepted(status)) return []
  if (rejected) return [describeRejected(rejected)]
  const isRedirect = status !== null && status >= 300 && status < 400
  const fix = isRedirect ? REDIRECT_FIX : STATUS_FIXES[status ?? 0]
  if (fix) return [toObserved({ ...faultOf(appUnhashed, 'it stopped before verifying'), fix })]

  const fault = faultOf(appUnhashed, 'it probably stopped before verifying')
  const notes = [
    ...noteOtherHashing(context, handling),
    'A plain hash from createHash is not seen, nor is a library with its own hashing, such as crypto-js.',
  ]
  const parsed = withSummary(
    appBodyOther,
    'A body parser has turned the body into an object, and some SDKs refuse that before they hash anything.',
  )
  return [
    ...findDamagedVariable(context, handling),
    ...findOldTimestamp(context),
    { ...toObserved(fault), notes },
    ...(isBodyParsed ? [toFinding(parsed, 'app', false)] : []),
  ]
}

/** The app gave a verify function other bytes than the signature in the request. */
export function findUndecodedSignature({ scheme }: SearchContext, given: Buffer, sent: Buffer[]): Fault[] {
  if (sent.some((bytes) => bytes.equals(given))) return []
  const { encoding, prefix } = scheme.signature
  const summary = 'Your code gave its verify function other bytes than this request’s signature.'
  const fix = `${prefix ? `Remove the prefix ${prefix}, and decode the rest` : 'Decode the signature'} from ${encoding} before you pass it.`
  return [{ ...withSummary(encodingOther, summary), fix }]
}

/** For a request that the app refused although its own signature was right. */
export function describeRefusal(context: SearchContext, { encoding }: Computation): Finding[] {
  const time = findOldTimestamp(context)
  if (time.length > 0) return time
  const { prefix, encoding: expected } = context.scheme.signature
  if (encoding && encoding !== expected && encoding !== 'buffer')
    return [toObserved(faultOf(encodingOther, `${encoding}, but the sender writes ${expected}`))]
  const notes = [
    prefix && `The sender writes ${prefix} before the signature: compare both with it, or both without.`,
  ]
  return [
    suspect(
      'app_agrees',
      'Your code gets the right signature, so it fails at a later step.',
      'Look at the comparison, at the check of the timestamp, and at the rest of the handler.',
      { subject: 'app', notes },
    ),
  ]
}
