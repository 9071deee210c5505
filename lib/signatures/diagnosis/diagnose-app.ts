import type { Judgement } from '../judge/judge'
import type { Fields } from '../scheme/fields'
import { readSignatures } from '../scheme/read-signatures'
import { compareMessages } from './compare-messages'
import type { DiagnosisInput } from './diagnosis-input'
import { faultOf, toFinding, type SearchContext } from './fault'
import { encodingOther } from './faults/assumed-kinds'
import type { Diagnosis, Finding } from './finding'
import { search, type Match } from './search'
import { searchContextsOf } from './search-contexts'
import { findMiswritten, suspectShape } from './signature-shape'
import { suspect } from './suspicion'

const subject = 'app'

/** The code computes what Hookproof does, so a failure lies in the comparison, or in the request. */
function describeAgreement(
  { context: { scheme, fields, input } }: Match,
  { signatureIsRight }: Judgement,
): Finding {
  const given = input.appSignature ?? ''
  const sent = readSignatures(scheme, fields).texts.find((text) =>
    given.toLowerCase().includes(text.toLowerCase()),
  )
  if (sent && !given.includes(sent)) {
    const [theirs, ours] = sent === sent.toLowerCase() ? ['lower', 'upper'] : ['upper', 'lower']
    return toFinding(
      faultOf(encodingOther, `${ours}-case hex, and the sender writes ${theirs}-case hex`),
      subject,
    )
  }
  if (!signatureIsRight) {
    return suspect(
      'app_agrees',
      'Your code computes the same signature as Hookproof, so its hashing is right.',
      'The cause lies in the request or the secret. See the other findings.',
      { subject },
    )
  }
  const { prefix } = scheme.signature
  const notes = [
    prefix && `The sender writes ${prefix} before the signature: compare both with it, or both without.`,
    /^\s|\s$/.test(given) &&
      'The value that you gave has whitespace around it, which some base64 encoders add.',
    scheme.timestamp &&
      'The check of the timestamp may be what fails: look at its unit, and at your server’s clock.',
  ]
  const fix =
    'Look at the comparison: the header that it reads, and whether both sides are text or both are bytes.'
  return suspect('app_agrees', 'Your code computes the right signature, so it fails at a later step.', fix, {
    subject,
    notes,
  })
}

const isReceived = ({ context: { scheme, fields }, signature }: Match): boolean =>
  signature.faults.length === 0 &&
  readSignatures(scheme, fields).decoded.some((bytes) => bytes.equals(signature.bytes))

/** Why there is nothing to search. */
function describeObstacle(contexts: SearchContext[]): Finding {
  const unreadable = (summary: string, fix: string): Finding =>
    suspect('app_unreadable', summary, fix, { subject })
  if (!contexts.some(({ start }) => start.secret)) {
    return unreadable(
      'Without a provider and a secret, there is nothing to compare your code’s signature with.',
      'Set them first.',
    )
  }
  if (!contexts.some(({ start }) => start.primitive.compute)) {
    return unreadable(
      'This provider signs with a private key, so your code cannot compute a signature, only verify one.',
      'Pass the raw body, the decoded signature and the public key to your library’s verify function.',
    )
  }
  return unreadable(
    'The value cannot be read as a signature in hex or base64.',
    'Print the whole signature that your code computes, and paste that.',
  )
}

/** What the user's own code hashed to get `appSignature`. */
export function diagnoseApp(input: DiagnosisInput, fields: Fields, judgement: Judgement): Diagnosis {
  const all = searchContextsOf(input, fields, subject, judgement.keyId)
  const texts = input.appSignature?.split(/[^\w+/-]+/) ?? []
  const usual = all.find(({ cost }) => cost === 0)
  const miswritten = usual && findMiswritten(usual, texts)
  if (miswritten) return { findings: [miswritten], searches: [] }
  const contexts = all.filter(
    ({ start, signatures }) => start.primitive.compute && start.secret && signatures.length > 0,
  )
  const fromShape = usual?.start.primitive.compute && usual.start.secret ? suspectShape(usual, texts) : null
  if (contexts.length === 0) return { findings: [fromShape ?? describeObstacle(all)], searches: [] }

  const { match, ...report } = search(contexts)
  if (!match) {
    const unknown = suspect(
      'app_unknown',
      'Your code probably has a different secret from Hookproof’s, or computed this signature for another request.',
      'Check that the app has loaded this endpoint’s secret, and that the signature belongs to this delivery. Each retry can have its own.',
      { subject },
    )
    return { findings: [fromShape ?? unknown], searches: [{ subject, ...report, comparison: null }] }
  }
  if (match.faults.length === 0) return { findings: [describeAgreement(match, judgement)], searches: [] }
  if (!judgement.signatureIsRight && isReceived(match)) {
    const summary =
      'Your code computes the signature that the sender sent, so it hashes what the sender signed.'
    const fix = 'Leave its hashing as it is. The other findings say how this endpoint’s settings differ.'
    return { findings: [suspect('app_agrees', summary, fix, { subject })], searches: [] }
  }
  return {
    findings: match.faults.map((fault) => toFinding(fault, subject)),
    searches: [{ subject, ...report, comparison: compareMessages(usual, match) }],
  }
}
