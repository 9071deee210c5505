import { schemesOf, type Provider } from '../providers/provider'
import { algorithms } from '../scheme/algorithm'
import { decodeKey, decodeSigningKey, isAesKey } from '../scheme/key'
import { isBareEd25519, parseCertificate, parsePrivateKey, parsePublicKey } from '../scheme/parse-key'
import type { Scheme } from '../scheme/scheme'
import { describeKeyNeed } from './checks'
import { findDamage } from './find-damage'
import type { Key } from './signing-setup'

export interface SecretCheck {
  /** Set if the value cannot be used at all. */
  error?: string
  warnings: string[]
}

const MIN_RSA_BITS = 2048

function checkPrivateKey(value: string): SecretCheck {
  const key = parsePrivateKey(value)
  const refuse = (error: string): SecretCheck => ({ error, warnings: [] })
  if (!key && value.includes('ENCRYPTED'))
    return refuse('This key is protected by a passphrase. Export it without one.')
  if (!key && parsePublicKey(value)) return refuse('This is a public key. Its private half is needed here.')
  if (!key)
    return refuse(
      'This cannot be read as a private key. Paste it whole, as PEM or base64 (PKCS#8 or PKCS#1).',
    )
  if (key.asymmetricKeyType !== 'rsa') return refuse('This private key is not an RSA key.')
  const bits = key.asymmetricKeyDetails?.modulusLength ?? 0
  return bits < MIN_RSA_BITS
    ? refuse(`This key has ${bits} bits, and RSA-OAEP needs ${MIN_RSA_BITS} or more.`)
    : { warnings: [] }
}

function checkTestPrivateKey(provider: Provider, value: string): SecretCheck {
  const schemes = schemesOf(provider)
  if (schemes.some((scheme) => decodeSigningKey(scheme, value))) return { warnings: [] }
  if (!parsePrivateKey(value)) return checkPrivateKey(value)
  return { error: `This private key is of another kind than ${provider.name} signs with.`, warnings: [] }
}

function explainPublicKey(scheme: Scheme, value: string): string {
  const need = describeKeyNeed(scheme)
  if (parsePrivateKey(value)) return `This is a private key. The scheme needs ${need}.`
  if (parsePublicKey(value)) return `This public key is of another kind. The scheme needs ${need}.`
  return `This cannot be read as ${need}. Paste it whole, as PEM, base64 or a certificate.`
}

function checkVerifyKey(provider: Provider, main: Scheme, value: string): SecretCheck {
  const usable = schemesOf(provider).find((scheme) => decodeKey(scheme, value))
  if (!algorithms[(usable ?? main).algorithm].isShared) {
    if (!usable) return { error: explainPublicKey(main, value), warnings: [] }
    const validTo = parseCertificate(value)?.validTo
    const hasExpired = validTo !== undefined && Date.parse(validTo) < Date.now()
    return {
      warnings: hasExpired ? [`The certificate expired on ${validTo}. Its key is used all the same.`] : [],
    }
  }
  const warnings = findDamage(value)
  if (usable?.httpSignature && isBareEd25519(value))
    warnings.push(
      'These 32 bytes are taken as a shared secret. If they are an Ed25519 public key, replace them with its PEM or JWK.',
    )
  const { lookalikes = [], shape } = provider.secret ?? {}
  const lookalike = lookalikes.find(({ pattern }) => pattern.test(value.trim()))
  if (lookalike) warnings.push(`This looks like ${lookalike.text}.`)
  else if (!usable) warnings.push(`No signature can match it: the scheme needs ${describeKeyNeed(main)}.`)
  else if (warnings.length === 0 && shape && !shape.pattern.test(value)) {
    warnings.push(`A secret of ${provider.name} usually ${shape.text}, and this one does not.`)
  }
  return { warnings }
}

/** A key that cannot be read is an error. A shared secret is kept as given, with warnings that never quote it. */
export function checkSecret(provider: Provider, kind: Key['kind'], value: string): SecretCheck {
  if (value === '') return { error: 'The value is empty.', warnings: [] }
  if (kind === 'privateKey') return checkPrivateKey(value)
  if (kind === 'testPrivateKey') return checkTestPrivateKey(provider, value)
  if (kind === 'apiV3Key' && !isAesKey(Buffer.from(value)))
    return { error: `An AES key has 32 characters, or 16 or 24. This one has ${value.length}.`, warnings: [] }
  if ((kind !== 'verify' && kind !== 'testKey') || !provider.scheme) return { warnings: findDamage(value) }
  return checkVerifyKey(provider, provider.scheme, value)
}
