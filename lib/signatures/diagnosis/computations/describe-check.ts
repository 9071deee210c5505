import { algorithms } from '../../scheme/algorithm'
import { faultOf, toFinding, type Fault, type SearchContext } from '../fault'
import { algorithmOther } from '../faults/algorithm-other'
import type { Finding } from '../finding'
import { hasField } from '../pieces'
import { primitiveOf, type Primitive } from '../primitives'
import { LOCAL_URL } from '../suspect-secret'
import { suspect } from '../suspicion'
import type { Computation, Handling } from './computation'
import { findUndecodedSignature, toObserved } from './describe-answer'
import { describeKey, findMissingSecret, findVariable, isSameKey, suspectKey } from './describe-key'
import { expectedMessage, otherMessageFault } from './describe-message'
import { sentSignatures, type FailedCheck } from './find-check'

/** The app's algorithm. The padding of a public-key check is not seen, and is taken to be the scheme's. */
export function primitiveOfApp({ scheme }: SearchContext, { hash, isValid }: Computation): Primitive {
  if (isValid === undefined) return primitiveOf('hmac', hash)
  const { family } = algorithms[scheme.algorithm]
  // Without a name, Node hashes with SHA-256.
  return primitiveOf(family, family === 'ed25519' ? '' : hash || 'sha256')
}

function findMessageCauses({ context, computation, messageFaults, isSecretKnown }: FailedCheck): Fault[] {
  // The URL that the sender called is only a guess until a secret confirms it.
  const isGuessed = !isSecretKnown && hasField(context.start.pieces, 'url', 'host', 'path')
  if (messageFaults) return messageFaults.filter(({ kind }) => !isGuessed || kind.area !== 'url')
  return isGuessed || !expectedMessage(context) ? [] : [otherMessageFault(context, computation.message)]
}

function findCauses(check: FailedCheck, { variables }: Handling): Fault[] {
  const { context, computation, isSecretKnown } = check
  const { label } = primitiveOfApp(context, computation)
  const expectedLabel = context.start.primitive.label
  if (expectedMessage(context)?.equals(computation.key))
    return [faultOf(algorithmOther, `${label} with key and message swapped`)]

  const causes = findMessageCauses(check)
  if (label !== expectedLabel)
    causes.push(faultOf(algorithmOther, `${label}, but the scheme expects ${expectedLabel}`))
  if (computation.signature)
    causes.push(...findUndecodedSignature(context, computation.signature, sentSignatures(context)))
  const missing = findMissingSecret(context, computation)
  if (missing) causes.push(missing)
  else if (isSecretKnown && !isSameKey(context, computation))
    causes.push(describeKey(context, computation, variables))
  if (causes.length > 0 || !isSecretKnown || check.requestFaults.length > 0) return causes
  // Hookproof verifies the same signature with the same key and message, which leaves the options of the call.
  return [faultOf(algorithmOther, `a padding or signature format that ${expectedLabel} does not have`)]
}

/** Behind a tunnel or a proxy, an app sees another URL than the one that the sender signed. */
function suspectLocalUrl({ context, computation }: FailedCheck): Finding[] {
  const isLocal = LOCAL_URL.test(computation.message.toString('latin1', 0, 300))
  if (!isLocal || !hasField(context.start.pieces, 'url')) return []
  const { name } = context.provider
  const summary = `${name} signs the URL that it calls, and your code hashed a local one.`
  const fix = `Verify with the public URL, exactly as it is entered at ${name}.`
  return [suspect('url_unknown', summary, fix, { subject: 'app' })]
}

/** Why the app's check failed, proven findings first. */
export function describeCheck(check: FailedCheck, handling: Handling): Finding[] {
  const { context, computation, isSecretKnown, isCertain, requestFaults } = check
  const findings = [
    ...findCauses(check, handling).map((fault) => (isCertain ? toFinding(fault, 'app') : toObserved(fault))),
    ...requestFaults.map((fault) => toFinding(fault, 'request')),
  ]
  if (!isSecretKnown && !findings.some(({ area }) => area === 'key')) {
    const isMessageRight = !findings.some(({ area }) => area === 'body' || area === 'message')
    findings.push(...suspectLocalUrl(check), suspectKey(context, isMessageRight))
  }

  const variable = findVariable(context.scheme, computation, handling.variables)
  return findings.map((finding) =>
    variable && finding.area === 'key'
      ? { ...finding, notes: [`Your app’s key is the value of ${variable}.`, ...(finding.notes ?? [])] }
      : finding,
  )
}
