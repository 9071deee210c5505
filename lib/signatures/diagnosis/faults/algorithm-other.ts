import { SIGNER, type SearchedKind } from '../fault'
import { hasField, templateOf, withoutSecrets } from '../pieces'
import { HASHES, hmacLookalikes, primitiveOf, type Primitive } from '../primitives'

const PLAIN_HASH_FIX =
  'Use the scheme’s hash in your code. It is not an HMAC and takes no key: the secret is a part of the message.'

function* alternativesTo(
  { family, hash: own }: Primitive,
  holdsSecret: boolean,
): Generator<{ primitive: Primitive; cost: number }> {
  if (family === 'gcm' || family === 'token' || family === 'ed25519') return
  for (const { hash, cost } of HASHES) {
    if (family !== 'hmac' && family !== 'hash' && cost > 3) continue
    if (hash !== own) yield { primitive: primitiveOf(family, hash), cost }
    if (family.startsWith('rsa'))
      yield {
        primitive: primitiveOf(family === 'rsa' ? 'rsa-pss' : 'rsa', hash),
        cost: hash === own ? 1 : cost + 1,
      }
    if (holdsSecret)
      yield {
        primitive: primitiveOf(family === 'hash' ? 'hmac' : 'hash', hash),
        cost: hash === own ? 1 : cost + 1,
      }
    if (family !== 'hmac') continue
    for (const one of hmacLookalikes(hash)) yield { ...one, cost: one.cost + (hash === own ? 0 : cost) }
  }
}

export const algorithmOther: SearchedKind = {
  code: 'algorithm_other',
  area: 'algorithm',
  step: 'algorithm',
  label: 'another algorithm',
  summary: (detail, subject) => `${SIGNER[subject]} uses ${detail}.`,
  fix: {
    request: 'Set the sender to the scheme’s algorithm, or check that the endpoint has the right provider.',
    app: 'Use the scheme’s algorithm in your code. An HMAC takes the secret as its key and the message as its data.',
  },
  *generate({ start, subject }) {
    const fix = subject === 'app' && start.primitive.family === 'hash' ? PLAIN_HASH_FIX : undefined
    const holdsSecret = hasField(start.pieces, 'secret')
    for (const { primitive, cost } of alternativesTo(start.primitive, holdsSecret)) {
      const { algorithm, label } = primitive
      const autoFix = algorithm && { label: `Verify with ${label}`, scheme: { algorithm } }
      yield {
        cost,
        detail: `${label}, but the scheme expects ${start.primitive.label}`,
        fix,
        set: { primitive },
        autoFix,
      }
      if (start.primitive.family !== 'hash' || primitive.family !== 'hmac') continue
      // Whoever takes an HMAC for the plain hash mostly moves the secret out of the message too.
      const pieces = withoutSecrets(start.pieces)
      yield {
        cost,
        detail: `${label} of ${templateOf(pieces)} with the secret as its key, but the scheme expects ${start.primitive.label} of ${templateOf(start.pieces)}`,
        fix,
        set: { primitive, pieces },
      }
    }
  },
}
