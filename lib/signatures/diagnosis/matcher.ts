import { constants, publicDecrypt, verify, type KeyObject } from 'node:crypto'
import type { KeyMaterial } from '../scheme/key'
import { digestOf, HASHES, type Primitive } from './primitives'
import type { Reading } from './scene'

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

/** Tells whether a candidate gives one of the readings in full. A part of a signature never counts. */
export class Matcher {
  private readonly byBytes = new Map<string, Reading>()
  private readonly sizes: Set<number>
  private readonly opened = new Map<KeyObject, Map<Reading, OpenedRsa>>()

  constructor(private readonly readings: Reading[]) {
    for (const reading of readings.toReversed()) this.byBytes.set(reading.bytes.toString('latin1'), reading)
    // Ids in other headers have the length of a hash too, and would bring in algorithms for nothing.
    const inPlace = readings.filter(
      ({ isInPlace, bytes }) => isInPlace && HASHES.some(({ sizeBytes }) => sizeBytes === bytes.length),
    )
    this.sizes = new Set((inPlace.length > 0 ? inPlace : readings).map(({ bytes }) => bytes.length))
  }

  /** An RSA signature is opened once, so that each candidate costs one hash. */
  private open(key: KeyObject, reading: Reading): OpenedRsa {
    const known = this.opened.get(key) ?? new Map<Reading, OpenedRsa>()
    this.opened.set(key, known)
    const fits = reading.bytes.length === Math.ceil((key.asymmetricKeyDetails?.modulusLength ?? 0) / 8)
    const opened = known.get(reading) ?? {
      digestInfo: fits ? decrypt(key, reading.bytes, constants.RSA_PKCS1_PADDING) : null,
      mayBePss: fits && decrypt(key, reading.bytes, constants.RSA_NO_PADDING)?.at(-1) === PSS_TRAILER,
    }
    known.set(reading, opened)
    return opened
  }

  private fitting({ family, hash }: Primitive, key: KeyObject): Reading[] {
    return this.readings.filter((reading) => {
      const { bytes } = reading
      if (family === 'ed25519') return bytes.length === 64
      if (family === 'ecdsa') return bytes[0] === 0x30 && bytes.length > 60 && bytes.length < 142
      const { digestInfo, mayBePss } = this.open(key, reading)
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

  match(primitive: Primitive, key: KeyMaterial, parts: Buffer[]): Reading | undefined {
    if (primitive.compute) {
      const reading = this.byBytes.get(primitive.compute(key as Buffer, parts).toString('latin1'))
      // Headers such as Content-Digest hold an honest hash of the body, which is not a misplaced signature.
      const isKeyless = primitive.isKeyless || (key as Buffer).length === 0
      return reading && (reading.isInPlace || !isKeyless) ? reading : undefined
    }
    const publicKey = key as KeyObject
    const digest = primitive.family === 'rsa' ? digestOf(primitive.hash, parts) : null
    return this.fitting(primitive, publicKey).find(
      (reading) =>
        (!digest || this.open(publicKey, reading).digestInfo?.subarray(-digest.length).equals(digest)) &&
        isVerified(primitive, publicKey, parts, reading.bytes),
    )
  }

  /** Whether an RSA signature was made with this key's private half, whatever it signs. Null if unknown. */
  isSignedBy(key: KeyMaterial | null): boolean | null {
    if (!key || Buffer.isBuffer(key) || key.asymmetricKeyType !== 'rsa') return null
    const opened = this.readings.map((reading) => this.open(key, reading))
    if (opened.some(({ digestInfo }) => digestInfo)) return true
    return opened.some(({ mayBePss }) => mayBePss) ? null : false
  }
}
