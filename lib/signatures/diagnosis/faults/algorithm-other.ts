import { SIGNER, type SearchedKind } from '../fault'
import { HASHES, hmacLookalikes, primitiveOf, type Primitive } from '../primitives'

function* alternativesTo({
  family,
  hash: own,
}: Primitive): Generator<{ primitive: Primitive; cost: number }> {
  if (family === 'gcm' || family === 'token' || family === 'ed25519') return
  for (const { hash, cost } of HASHES) {
    if (family !== 'hmac' && family !== 'hash' && cost > 3) continue
    if (hash !== own) yield { primitive: primitiveOf(family, hash), cost }
    if (family.startsWith('rsa'))
      yield {
        primitive: primitiveOf(family === 'rsa' ? 'rsa-pss' : 'rsa', hash),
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
  *generate({ start }) {
    for (const { primitive, cost } of alternativesTo(start.primitive)) {
      const { algorithm, label } = primitive
      const autoFix = algorithm && { label: `Verify with ${label}`, scheme: { algorithm } }
      yield {
        cost,
        detail: `${label}, but the scheme expects ${start.primitive.label}`,
        set: { primitive },
        autoFix,
      }
    }
  },
}
