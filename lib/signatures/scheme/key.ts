import type { KeyObject } from 'node:crypto'
import { algorithms, type Algorithm } from './algorithm'
import { deriveKey } from './derive-key'
import { decode } from './encoding'
import type { Fields } from './fields'
import { isBareEd25519, parseKeySet, parsePrivateKey, parsePublicKey } from './parse-key'
import type { Scheme } from './scheme'

/** Bytes for an HMAC or a token, a key object otherwise. */
export type KeyMaterial = Buffer | KeyObject

type KeyRule = Pick<Scheme, 'algorithm' | 'key' | 'jws' | 'httpSignature'>

/** What a request adds to the secret: the values of a derived key, or the id of a key in a set. */
export interface KeyContext {
  fields?: Fields
  keyId?: unknown
}

/** Whoever knows a public key could forge an HMAC that is keyed with it. */
const PUBLIC_KEY = /^whpk1?_|-----BEGIN /
const KEY_TYPES: Record<string, string> = { rsa: 'rsa', 'rsa-pss': 'rsa', ecdsa: 'ec', ed25519: 'ed25519' }

function ofType(key: KeyObject | null, algorithm: Algorithm): KeyObject | null {
  return key && key.asymmetricKeyType === KEY_TYPES[algorithms[algorithm].family] ? key : null
}

export const isAesKey = (bytes: Buffer | null): boolean => [16, 24, 32].includes(bytes?.length ?? 0)

function decodeShared(text: string, encoding: 'text' | 'hex' | 'base64'): Buffer | null {
  if (encoding === 'text') return text ? Buffer.from(text) : null
  if (encoding === 'hex') return decode(text, 'hex')
  const bytes = /^[A-Za-z\d+/]+={0,2}$/.test(text) ? Buffer.from(text, 'base64') : null
  return bytes?.length ? bytes : null
}

function decodePublic({ algorithm, httpSignature }: KeyRule, text: string, keyId: unknown): KeyObject | null {
  // There the key decides the algorithm, and 32 bare bytes are a shared secret.
  if (httpSignature && isBareEd25519(text)) return null
  const set = parseKeySet(text)
  if (!set) return ofType(parsePublicKey(text), algorithm)
  const fitting = set.filter(({ key }) => ofType(key, algorithm))
  return fitting.find(({ id }) => keyId === undefined || id === keyId)?.key ?? null
}

/** In any form that a public key is read in. */
const isPublicKey = (text: string): boolean =>
  parseKeySet(text) !== null || (parsePublicKey(text) !== null && !isBareEd25519(text))

/** The key that verifies. A shared secret is taken exactly as given. Null if the scheme cannot use it. */
export function decodeKey(rule: KeyRule, secret: string, context?: KeyContext): KeyMaterial | null {
  const { algorithm, key } = rule
  const { isShared, family } = algorithms[algorithm]
  const given = isShared ? secret : secret.trim()
  const { prefix = '', withoutPrefix = 'decode', encoding = 'text' } = key ?? {}
  const hasPrefix = given.startsWith(prefix)
  if (!hasPrefix && withoutPrefix === 'refuse') return null
  const text = hasPrefix ? given.slice(prefix.length) : given
  if (!isShared) return decodePublic(rule, text, context?.keyId)
  if (PUBLIC_KEY.test(given) || ((rule.jws ?? rule.httpSignature) && isPublicKey(given))) return null
  const bytes = decodeShared(text, !hasPrefix && withoutPrefix === 'text' ? 'text' : encoding)
  const derived = bytes && key?.derive ? deriveKey(key.derive, bytes, context?.fields) : bytes
  return family === 'gcm' && !isAesKey(derived) ? null : derived
}

/** The key that signs: the shared secret, or a private key of the algorithm's type. */
export function decodeSigningKey(rule: KeyRule, secret: string, context?: KeyContext): KeyMaterial | null {
  if (algorithms[rule.algorithm].isShared) return decodeKey(rule, secret, context)
  return ofType(parsePrivateKey(secret), rule.algorithm)
}
