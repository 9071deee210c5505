export const ALGORITHMS = [
  'hmac-sha256',
  'hmac-sha512',
  'hmac-sha384',
  'hmac-sha1',
  'hmac-md5',
  'rsa-sha256',
  'rsa-sha512',
  'rsa-sha384',
  'rsa-sha1',
  'rsa-pss-sha256',
  'rsa-pss-sha512',
  'ecdsa-sha256',
  'ecdsa-sha384',
  'ecdsa-sha512',
  'ed25519',
  'token',
] as const

export type Algorithm = (typeof ALGORITHMS)[number]
export type Family = 'hmac' | 'rsa' | 'rsa-pss' | 'ecdsa' | 'ed25519' | 'token'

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

const HASH_BYTES: Record<string, number> = { md5: 16, sha1: 20, sha256: 32, sha384: 48, sha512: 64 }

function factsOf(algorithm: Algorithm): AlgorithmFacts {
  if (algorithm === 'token') {
    return { family: 'token', hash: '', signatureBytes: null, isShared: true, label: 'Plain token' }
  }
  if (algorithm === 'ed25519') {
    return { family: 'ed25519', hash: '', signatureBytes: 64, isShared: false, label: 'Ed25519' }
  }
  const cut = algorithm.lastIndexOf('-')
  const family = algorithm.slice(0, cut) as Family
  const hash = algorithm.slice(cut + 1)
  const isShared = family === 'hmac'
  const signatureBytes = isShared ? (HASH_BYTES[hash] ?? null) : null
  return { family, hash, signatureBytes, isShared, label: algorithm.toUpperCase() }
}

export const algorithms = Object.fromEntries(ALGORITHMS.map((name) => [name, factsOf(name)])) as Record<
  Algorithm,
  AlgorithmFacts
>
