import type { Judgement } from '../judge/judge'
import type { Fields } from '../scheme/fields'
import { readSignatures } from '../scheme/read-signatures'
import type { Case } from './case'
import { compareMessages } from './compare-messages'
import type { Explanation } from './explain-request'
import { faultOf } from './fault'
import { encodingOther } from './faults/encoding-other'
import type { Finding } from './finding'
import { scenesOf } from './scenes'
import { search, type Proof } from './search'
import { suspect } from './suspicion'
import { toFinding } from './to-finding'

const subject = 'app'

/** The code computes what Hookproof does, so a failure lies in the comparison, or in the request. */
function explainAgreement(
  { scene: { scheme, fields, input } }: Proof,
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
      'The cause lies in the request or the secret: see the other findings.',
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
  return suspect('app_agrees', 'Your code computes the right signature, so it fails after that.', fix, {
    subject,
    notes,
  })
}

/** What the user's own code hashed to get `appSignature`. */
export function explainApp(input: Case, fields: Fields, judgement: Judgement): Explanation {
  const all = scenesOf(input, fields, subject, judgement.keyId)
  const scenes = all.filter(
    ({ start, readings }) => start.primitive.compute && start.secret && readings.length > 0,
  )
  const only = (finding: Finding): Explanation => ({ explained: [{ finding }], search: null })
  if (scenes.length === 0) {
    const [summary, fix] = !all.some(({ start }) => start.secret)
      ? [
          'Without a provider and a secret, there is nothing to compare your code’s signature with.',
          'Set them first.',
        ]
      : all.some(({ start }) => start.primitive.compute)
        ? [
            'The value cannot be read as a signature in hex or base64.',
            'Print the whole signature that your code computes, and paste that.',
          ]
        : [
            'This provider signs with a private key, so your code cannot compute a signature, only verify one.',
            'Pass the raw body, the decoded signature and the public key to your library’s verify function.',
          ]
    return only(suspect('app_unreadable', summary, fix, { subject }))
  }
  const { proof, ...report } = search(scenes)
  if (proof?.faults.length === 0) return only(explainAgreement(proof, judgement))
  const findings = proof?.faults.map((fault) => toFinding(fault, subject)) ?? [
    suspect(
      'app_unknown',
      'Your code probably has another secret than Hookproof, or computed this signature for another request.',
      'Check that the app has loaded this endpoint’s secret, and that the signature belongs to this very delivery; each retry can differ.',
      { subject },
    ),
  ]
  return {
    explained: findings.map((finding) => ({ finding })),
    search: {
      subject,
      ...report,
      comparison:
        proof &&
        compareMessages(
          scenes.find(({ cost }) => cost === 0),
          proof,
        ),
    },
  }
}
