import { ALGORITHMS, algorithms, type Algorithm } from '../scheme/algorithm'
import { decodeKey, type KeyMaterial } from '../scheme/key'
import { KEY_ENCODINGS, type Scheme } from '../scheme/scheme'

/** One way to use a secret. */
export interface Keying {
  rule: Pick<Scheme, 'algorithm' | 'key'>
  secret: string
  material: KeyMaterial
}

/** Whether the key gives a signature of this length. ECDSA's varies, but it always starts a DER sequence. */
function fits(algorithm: Algorithm, material: KeyMaterial, signature: Buffer): boolean {
  const { family, signatureBytes } = algorithms[algorithm]
  if (family === 'hash' || family === 'gcm') return false
  if (family === 'ecdsa') return signature[0] === 0x30
  const modulusBits = Buffer.isBuffer(material) ? undefined : material.asymmetricKeyDetails?.modulusLength
  return signature.length === (signatureBytes ?? Math.ceil((modulusBits ?? 0) / 8))
}

/** Each algorithm and key form that the secrets allow, and that gives a signature of this length. */
export function findKeys(secrets: string[], signature: Buffer): Keying[] {
  return secrets.flatMap((secret) => {
    const prefixes = [...secret.slice(0, 24).matchAll(/_/g)]
      .slice(0, 2)
      .map(({ index }) => secret.slice(0, index + 1))
    const forms = [undefined, ...prefixes].flatMap((prefix) =>
      KEY_ENCODINGS.map((encoding) =>
        prefix ? { encoding, prefix } : encoding === 'text' ? undefined : { encoding },
      ),
    )
    return ALGORITHMS.flatMap((algorithm) => {
      const usable = forms.flatMap((key) => {
        const rule = { algorithm, ...(key && { key }) }
        const material = decodeKey(rule, secret)
        return material && fits(algorithm, material, signature) ? [{ rule, secret, material }] : []
      })
      // A public key is parsed, so all its forms are the same key.
      return algorithms[algorithm].isShared ? usable : usable.slice(0, 1)
    })
  })
}
