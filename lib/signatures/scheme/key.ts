import type { KeyObject } from 'node:crypto'
import { algorithms, type Algorithm } from './algorithm'
import { decode } from './encoding'
import { parsePrivateKey, parsePublicKey } from './parse-key'
import type { Scheme } from './scheme'

/** Bytes for an HMAC or a token, a key object otherwise. */
export type KeyMaterial = Buffer | KeyObject

type KeyRule = Pick<Scheme, 'algorithm' | 'key'>

/** Whoever knows a public key could forge an HMAC that is keyed with it. */
const PUBLIC_KEY = /^whpk1?_|-----BEGIN /
const KEY_TYPES: Record<string, string> = { rsa: 'rsa', 'rsa-pss': 'rsa', ecdsa: 'ec', ed25519: 'ed25519' }

function ofType(key: KeyObject | null, algorithm: Algorithm): KeyObject | null {
  return key && key.asymmetricKeyType === KEY_TYPES[algorithms[algorithm].family] ? key : null
}

function decodeShared(text: string, encoding: 'text' | 'hex' | 'base64'): Buffer | null {
  if (encoding === 'text') return text ? Buffer.from(text) : null
  if (encoding === 'hex') return decode(text, 'hex')
  const bytes = /^[A-Za-z\d+/]+={0,2}$/.test(text) ? Buffer.from(text, 'base64') : null
  return bytes?.length ? bytes : null
}

/** The key that verifies. A shared secret is taken exactly as given. Null if the scheme cannot use it. */
export function decodeKey({ algorithm, key }: KeyRule, secret: string): KeyMaterial | null {
  const { isShared } = algorithms[algorithm]
  const given = isShared ? secret : secret.trim()
  const { prefix = '', withoutPrefix = 'decode', encoding = 'text' } = key ?? {}
  const hasPrefix = given.startsWith(prefix)
  if (!hasPrefix && withoutPrefix === 'refuse') return null
  const text = hasPrefix ? given.slice(prefix.length) : given
  if (!isShared) return ofType(parsePublicKey(text), algorithm)
  if (PUBLIC_KEY.test(given)) return null
  return decodeShared(text, !hasPrefix && withoutPrefix === 'text' ? 'text' : encoding)
}

/** The key that signs: the shared secret, or a private key of the algorithm's type. */
export function decodeSigningKey(rule: KeyRule, secret: string): KeyMaterial | null {
  if (algorithms[rule.algorithm].isShared) return decodeKey(rule, secret)
  return ofType(parsePrivateKey(secret), rule.algorithm)
}
