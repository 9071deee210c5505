import { constants, publicDecrypt, verify, type KeyObject } from 'node:crypto'
import type { KeyMaterial } from '../scheme/key'
import { isMask } from '../scheme/secret-parts'
import type { FoundSignature } from './fault'
import { digestOf, HASHES, type Primitive } from './primitives'

/** The lengths of DigestInfo's header: MD5's, SHA-1's and the rest. */
const DIGEST_INFO_BYTES: Record<string, number> = { md5: 18, sha1: 15, ripemd160: 15 }
const PSS_TRAILER = 0xbc

interface OpenedRsa {
  /** The DigestInfo of a PKCS#1 v1.5 signature that this key's private half made. */
  digestInfo: Buffer | null
  mayBePss: boolean
}

function decrypt(key: KeyObject, signature: Buffer, padding: number): Buffer | null {
  try {
    return publicDecrypt({ key, padding }, signature)
  } catch {
    return null
  }
}

function isVerified(
  { family, hash }: Primitive,
  key: KeyObject,
  parts: Buffer[],
  signature: Buffer,
): boolean {
  const pss = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_AUTO }
  try {
    return verify(hash || null, Buffer.concat(parts), { key, ...(family === 'rsa-pss' && pss) }, signature)
  } catch {
    return false
  }
}

/** Tells whether a candidate gives one of the found signatures in full. A part of a signature never counts. */
export class Matcher {
  private readonly byBytes = new Map<string, FoundSignature>()
  private readonly sizes: Set<number>
  private readonly opened = new Map<KeyObject, Map<FoundSignature, OpenedRsa>>()

  constructor(private readonly signatures: FoundSignature[]) {
    for (const signature of signatures.toReversed())
      this.byBytes.set(signature.bytes.toString('latin1'), signature)
    // Ids in other headers have the length of a hash too, and would bring in algorithms for nothing.
    const inPlace = signatures.filter(
      ({ isInPlace, bytes }) => isInPlace && HASHES.some(({ sizeBytes }) => sizeBytes === bytes.length),
    )
    this.sizes = new Set((inPlace.length > 0 ? inPlace : signatures).map(({ bytes }) => bytes.length))
  }

  /** An RSA signature is opened once, so that each candidate costs one hash. */
  private open(key: KeyObject, signature: FoundSignature): OpenedRsa {
    const known = this.opened.get(key) ?? new Map<FoundSignature, OpenedRsa>()
    this.opened.set(key, known)
    const fits = signature.bytes.length === Math.ceil((key.asymmetricKeyDetails?.modulusLength ?? 0) / 8)
    const opened = known.get(signature) ?? {
      digestInfo: fits ? decrypt(key, signature.bytes, constants.RSA_PKCS1_PADDING) : null,
      mayBePss: fits && decrypt(key, signature.bytes, constants.RSA_NO_PADDING)?.at(-1) === PSS_TRAILER,
    }
    known.set(signature, opened)
    return opened
  }

  private fitting({ family, hash }: Primitive, key: KeyObject): FoundSignature[] {
    return this.signatures.filter((signature) => {
      const { bytes } = signature
      if (family === 'ed25519') return bytes.length === 64
      if (family === 'ecdsa') return bytes[0] === 0x30 && bytes.length > 60 && bytes.length < 142
      const { digestInfo, mayBePss } = this.open(key, signature)
      if (family === 'rsa-pss') return mayBePss
      const sizeBytes = HASHES.find((one) => one.hash === hash)?.sizeBytes ?? 0
      return digestInfo?.length === (DIGEST_INFO_BYTES[hash] ?? 19) + sizeBytes
    })
  }

  /** False if no message at all could match, which is known without hashing. */
  canMatch(primitive: Primitive, key: KeyMaterial | null): boolean {
    if (primitive.compute) return primitive.sizeBytes === null || this.sizes.has(primitive.sizeBytes)
    return key !== null && this.fitting(primitive, key as KeyObject).length > 0
  }

  match(primitive: Primitive, key: KeyMaterial, parts: Buffer[]): FoundSignature | undefined {
    if (primitive.compute) {
      const signature = this.byBytes.get(primitive.compute(key as Buffer, parts).toString('latin1'))
      if (!signature) return undefined
      // Headers such as Content-Digest hold an honest hash of the body, which is not a misplaced signature.
      const isKeyless = (primitive.isKeyless && !parts.some(isMask)) || (key as Buffer).length === 0
      return signature.isInPlace || !isKeyless ? signature : undefined
    }
    const publicKey = key as KeyObject
    const digest = primitive.family === 'rsa' ? digestOf(primitive.hash, parts) : null
    return this.fitting(primitive, publicKey).find(
      (signature) =>
        (!digest || this.open(publicKey, signature).digestInfo?.subarray(-digest.length).equals(digest)) &&
        isVerified(primitive, publicKey, parts, signature.bytes),
    )
  }

  /** Whether an RSA signature was made with this key's private half, whatever it signs. Null if unknown. */
  isSignedBy(key: KeyMaterial | null): boolean | null {
    if (!key || Buffer.isBuffer(key) || key.asymmetricKeyType !== 'rsa') return null
    const opened = this.signatures.map((signature) => this.open(key, signature))
    if (opened.some(({ digestInfo }) => digestInfo)) return true
    return opened.some(({ mayBePss }) => mayBePss) ? null : false
  }
}
