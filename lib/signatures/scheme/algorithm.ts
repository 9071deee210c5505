export const ALGORITHMS = [
  'hmac-sha256',
  'hmac-sha512',
  'hmac-sha384',
  'hmac-sha1',
  'hmac-md5',
  'hmac-sha3-256',
  'sha256',
  'sha512',
  'sha384',
  'sha1',
  'md5',
  'sha3-256',
  'rsa-sha256',
  'rsa-sha512',
  'rsa-sha384',
  'rsa-sha1',
  'rsa-pss-sha256',
  'rsa-pss-sha512',
  'ecdsa-sha256',
  'ecdsa-sha384',
  'ecdsa-sha512',
  'ecdsa-sha1',
  'ed25519',
  'aes-gcm',
  'token',
] as const

export type Algorithm = (typeof ALGORITHMS)[number]
/** `hash` is a plain hash of a message that holds the secret. Under `gcm`, the signature is the cipher's tag. */
export type Family = 'hmac' | 'hash' | 'rsa' | 'rsa-pss' | 'ecdsa' | 'ed25519' | 'gcm' | 'token'

export interface AlgorithmFacts {
  family: Family
  /** Node's name for the hash; empty where the algorithm has none to choose. */
  hash: string
  /** Null where the length depends on the key. */
  signatureBytes: number | null
  /** Whether sender and receiver hold the same secret. */
  isShared: boolean
  label: string
}

const HASH_BYTES: Record<string, number> = {
  md5: 16,
  sha1: 20,
  sha256: 32,
  sha384: 48,
  sha512: 64,
  'sha3-256': 32,
}
export const GCM_TAG_BYTES = 16

function factsOf(algorithm: Algorithm): AlgorithmFacts {
  if (algorithm === 'token') {
    return { family: 'token', hash: '', signatureBytes: null, isShared: true, label: 'Plain token' }
  }
  if (algorithm === 'ed25519') {
    return { family: 'ed25519', hash: '', signatureBytes: 64, isShared: false, label: 'Ed25519' }
  }
  if (algorithm === 'aes-gcm') {
    return { family: 'gcm', hash: '', signatureBytes: GCM_TAG_BYTES, isShared: true, label: 'AES-GCM' }
  }
  const [, family = 'hash', hash = ''] = /^(?:(hmac|rsa-pss|rsa|ecdsa)-)?(.+)$/.exec(algorithm) ?? []
  const isShared = family === 'hmac' || family === 'hash'
  const label = (family === 'hash' ? 'Plain ' : '') + algorithm.toUpperCase()
  const signatureBytes = isShared ? (HASH_BYTES[hash] ?? null) : null
  return { family: family as Family, hash, signatureBytes, isShared, label }
}

export const algorithms = Object.fromEntries(ALGORITHMS.map((name) => [name, factsOf(name)])) as Record<
  Algorithm,
  AlgorithmFacts
>

/** The algorithms that a JWS can have, by their names there. */
export const JWS_NAMES: Partial<Record<Algorithm, string>> = {
  'hmac-sha256': 'HS256',
  'hmac-sha384': 'HS384',
  'hmac-sha512': 'HS512',
  'rsa-sha256': 'RS256',
  'rsa-sha384': 'RS384',
  'rsa-sha512': 'RS512',
  'rsa-pss-sha256': 'PS256',
  'rsa-pss-sha512': 'PS512',
  'ecdsa-sha256': 'ES256',
  'ecdsa-sha384': 'ES384',
  'ecdsa-sha512': 'ES512',
  ed25519: 'EdDSA',
}

/** The algorithms of RFC 9421, by their names there. */
export const HTTP_SIGNATURE_NAMES: Partial<Record<Algorithm, string>> = {
  ed25519: 'ed25519',
  'hmac-sha256': 'hmac-sha256',
  'ecdsa-sha256': 'ecdsa-p256-sha256',
  'ecdsa-sha384': 'ecdsa-p384-sha384',
  'rsa-pss-sha512': 'rsa-pss-sha512',
  'rsa-sha256': 'rsa-v1_5-sha256',
}
