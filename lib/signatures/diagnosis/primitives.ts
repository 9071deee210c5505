import { createHash, createHmac, getHashes } from 'node:crypto'
import { ALGORITHMS, algorithms, type Algorithm, type Family } from '../scheme/algorithm'
import { withSecrets } from '../scheme/secret-parts'

/** A way to turn key and message into a signature: a scheme's algorithm, or a mistake for one. */
export interface Primitive {
  label: string
  family: Family
  hash: string
  /** Null where the length depends on the key. */
  sizeBytes: number | null
  /** The scheme's name for it, if it has one. */
  algorithm?: Algorithm
  /** It takes no key, so anyone can compute it unless the message holds the secret. */
  isKeyless?: boolean
  /** Only where both sides hold the same secret. */
  compute?: (key: Buffer, parts: Buffer[]) => Buffer
}

/** With how rare each is in webhooks. */
export const HASHES = (
  [
    ['sha256', 1],
    ['sha512', 1],
    ['sha1', 1],
    ['sha384', 1],
    ['md5', 1],
    ['sha224', 2],
    ['sha3-256', 3],
    ['sha3-512', 3],
    ['sha512-256', 4],
    ['sha3-384', 4],
    ['sha3-224', 5],
    ['sha512-224', 5],
    ['ripemd160', 5],
    ['blake2s256', 5],
    ['blake2b512', 5],
    ['sm3', 5],
  ] as const
)
  .filter(([hash]) => getHashes().includes(hash))
  .map(([hash, cost]) => ({ hash, cost, sizeBytes: createHash(hash).digest().length }))

const sizeOf = (hash: string): number | null => HASHES.find((one) => one.hash === hash)?.sizeBytes ?? null

export function digestOf(hash: string, parts: Buffer[], key?: Buffer): Buffer {
  const hasher = key ? createHmac(hash, key) : createHash(hash)
  for (const part of parts) hasher.update(part)
  return hasher.digest()
}

export function primitiveOf(family: Family, hash: string): Primitive {
  const name = family === 'hash' ? hash : hash ? `${family}-${hash}` : family
  const algorithm = ALGORITHMS.find((one) => one === name)
  const label = algorithm ? algorithms[algorithm].label : name.toUpperCase()
  const primitive = { label, family, hash, algorithm, sizeBytes: null }
  if (family === 'token') return { ...primitive, compute: (key) => key }
  if (family !== 'hmac' && family !== 'hash') return primitive
  return {
    ...primitive,
    sizeBytes: sizeOf(hash),
    isKeyless: family === 'hash',
    compute: (key, parts) => digestOf(hash, withSecrets(parts, key), family === 'hmac' ? key : undefined),
  }
}

/** What gets written where an HMAC was meant, likeliest first. */
export function hmacLookalikes(hash: string): { primitive: Primitive; cost: number }[] {
  const name = hash.toUpperCase()
  const base = { family: 'hash', hash, sizeBytes: sizeOf(hash) } as const
  const plain = (cost: number, what: string, arrange: (key: Buffer, parts: Buffer[]) => Buffer[]) => ({
    cost,
    primitive: {
      ...base,
      label: `a plain ${name} of ${what}`,
      isKeyless: !what.includes('secret'),
      compute: (key: Buffer, parts: Buffer[]) => digestOf(hash, withSecrets(arrange(key, parts), key)),
    },
  })
  const swapped: Primitive = {
    ...base,
    label: `HMAC-${name} with key and message swapped`,
    compute: (key, parts) => digestOf(hash, [key], Buffer.concat(withSecrets(parts, key))),
  }
  const twice: Primitive = {
    ...base,
    label: `HMAC-${name} applied twice`,
    compute: (key, parts) => digestOf(hash, [digestOf(hash, withSecrets(parts, key), key)], key),
  }
  return [
    plain(1, 'the secret followed by the message', (key, parts) => [key, ...parts]),
    plain(1, 'the message followed by the secret', (key, parts) => [...parts, key]),
    plain(1, 'the message alone', (_, parts) => parts),
    { cost: 1, primitive: swapped },
    { cost: 5, primitive: twice },
    plain(4, 'the message with the secret on both sides', (key, parts) => [key, ...parts, key]),
    ...['.', ':', '|', '&', '\n'].flatMap((separator) => {
      const between = Buffer.from(separator)
      const shown = JSON.stringify(separator)
      return [
        plain(4, `the secret, ${shown} and the message`, (key, parts) => [key, between, ...parts]),
        plain(4, `the message, ${shown} and the secret`, (key, parts) => [...parts, between, key]),
      ]
    }),
  ]
}
