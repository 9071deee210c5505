import {
  createPrivateKey,
  createPublicKey,
  X509Certificate,
  type JsonWebKey,
  type KeyObject,
} from 'node:crypto'
import { memoize } from './memoize'

const MAX_KEY_LENGTH = 65_536
const ED25519_BYTES = 32

function firstThatWorks<T>(attempts: (() => T)[]): T | null {
  for (const attempt of attempts) {
    try {
      return attempt()
    } catch {
      // The next form may fit.
    }
  }
  return null
}

/** The bytes of a pasted key, whatever happened to its line ends. Of a chain, the first certificate. */
function keyBytes(text: string): Buffer {
  const plain = text
    .slice(0, MAX_KEY_LENGTH)
    .replace(/\\{1,4}[nrt]/g, '\n')
    // Mail and chat programs turn runs of hyphens into dashes.
    .replace(/-{0,3}[\u2010-\u2015][\u2010-\u2015-]*/g, '-----')
    .replaceAll('\\/', '/')
  const block = /-----\s*BEGIN(?![A-Z\s]{1,20}PARAMETERS)[A-Z\d\s]{1,40}-----([^-]*)/.exec(plain)?.[1]
  const bare = (block ?? plain).replace(/[\s"'`\u200b-\u200d\u2060]/g, '')
  if (/^[\da-f]+$/i.test(bare) && bare.length % 2 === 0) return Buffer.from(bare, 'hex')
  const bytes = /^[\w+/-]+={0,2}$/.test(bare) ? Buffer.from(bare, 'base64') : Buffer.alloc(0)
  // Environment files often hold a whole PEM file in base64.
  return bytes.toString('latin1', 0, 10) === '-----BEGIN' ? keyBytes(bytes.toString('latin1')) : bytes
}

const jwkOf = (text: string) => ({ key: JSON.parse(text.trim()) as JsonWebKey, format: 'jwk' as const })

/** PEM, bare base64 or hex of PKCS#8, PKCS#1 or SEC 1, or a JWK. */
export const parsePrivateKey = memoize((text): KeyObject | null => {
  const key = keyBytes(text)
  return firstThatWorks([
    ...(['pkcs8', 'pkcs1', 'sec1'] as const).map(
      (type) => () => createPrivateKey({ key, format: 'der', type }),
    ),
    () => createPrivateKey(jwkOf(text)),
  ])
})

export function parseCertificate(text: string): X509Certificate | null {
  return firstThatWorks([() => new X509Certificate(keyBytes(text))])
}

/** PEM, bare base64 or hex of SPKI, PKCS#1 or a certificate, a JWK, or the 32 bytes of an Ed25519 key. */
export const parsePublicKey = memoize((text): KeyObject | null => {
  const key = keyBytes(text)
  if (key.length === ED25519_BYTES) {
    const jwk = { kty: 'OKP', crv: 'Ed25519', x: key.toString('base64url') }
    return firstThatWorks([() => createPublicKey({ key: jwk, format: 'jwk' })])
  }
  // Node would derive the public half in silence, but a private key here is a mix-up.
  if (parsePrivateKey(text)) return null
  return firstThatWorks([
    ...(['spki', 'pkcs1'] as const).map((type) => () => createPublicKey({ key, format: 'der', type })),
    () => new X509Certificate(key).publicKey,
    () => createPublicKey(jwkOf(text)),
  ])
})

export const isBareEd25519 = memoize((text) => keyBytes(text).length === ED25519_BYTES)

const COORDINATE_BYTES: Record<string, number> = { 'P-256': 32, 'P-384': 48, 'P-521': 66 }

/** Some senders drop a coordinate's leading zero bytes. */
function withFullCoordinates(jwk: JsonWebKey): JsonWebKey {
  const size = COORDINATE_BYTES[jwk.crv ?? '']
  if (!size) return jwk
  const fill = (text = ''): string => {
    const bytes = Buffer.from(text, 'base64url')
    return Buffer.concat([Buffer.alloc(Math.max(size - bytes.length, 0)), bytes]).toString('base64url')
  }
  return { ...jwk, x: fill(jwk.x), y: fill(jwk.y) }
}

/** The public keys of a JWKS that can be read, with their `kid`. Null if the text is not one. */
export const parseKeySet = memoize((text): { id: unknown; key: KeyObject }[] | null => {
  const keys = firstThatWorks([() => (JSON.parse(text.trim()) as { keys?: unknown }).keys])
  if (!Array.isArray(keys)) return null
  return (keys as JsonWebKey[]).flatMap((jwk) => {
    const key = firstThatWorks([() => createPublicKey({ key: withFullCoordinates(jwk), format: 'jwk' })])
    return key && jwk.d === undefined ? { id: jwk.kid, key } : []
  })
})
