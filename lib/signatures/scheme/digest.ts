import { constants, createHash, createHmac, sign, timingSafeEqual, verify, type KeyObject } from 'node:crypto'
import { algorithms, type Algorithm } from './algorithm'
import type { KeyMaterial } from './key'

/** Each public-key check hashes the message anew, so a large one gets only as many as a rotation needs. */
const LARGE_MESSAGE_BYTES = 1024 * 1024
const MAX_LARGE_CHECKS = 3

/** Constant in time, also over the length of `secret`. */
export function isSameSecret(given: Buffer | string, secret: Buffer | string): boolean {
  const hashed = (value: Buffer | string): Buffer => createHash('sha256').update(value).digest()
  return timingSafeEqual(hashed(given), hashed(secret))
}

function withPadding(algorithm: Algorithm, key: KeyMaterial, saltLength: number) {
  const pss = algorithms[algorithm].family === 'rsa-pss' && {
    padding: constants.RSA_PKCS1_PSS_PADDING,
    saltLength,
  }
  return { key: key as KeyObject, ...pss }
}

/** The signature of a message, given in parts. A public-key algorithm needs the private key. */
export function computeDigest(algorithm: Algorithm, key: KeyMaterial, parts: Buffer[]): Buffer {
  const { family, hash } = algorithms[algorithm]
  if (family === 'token') return key as Buffer
  if (family !== 'hmac') {
    return sign(
      hash || null,
      Buffer.concat(parts),
      withPadding(algorithm, key, constants.RSA_PSS_SALTLEN_DIGEST),
    )
  }
  const hmac = createHmac(hash, key)
  for (const part of parts) hmac.update(part)
  return hmac.digest()
}

/** Whether any of the signatures is right. */
export function checkDigest(
  algorithm: Algorithm,
  key: KeyMaterial,
  parts: Buffer[],
  signatures: Buffer[],
): boolean {
  const { family, hash } = algorithms[algorithm]
  if (family === 'token') return signatures.some((token) => isSameSecret(token, key as Buffer))
  if (family === 'hmac') {
    const expected = computeDigest(algorithm, key, parts)
    return signatures.some((one) => one.length === expected.length && timingSafeEqual(one, expected))
  }
  const message = Buffer.concat(parts)
  const publicKey = withPadding(algorithm, key, constants.RSA_PSS_SALTLEN_AUTO)
  const tried = message.length > LARGE_MESSAGE_BYTES ? signatures.slice(0, MAX_LARGE_CHECKS) : signatures
  return tried.some((signature) => {
    try {
      return verify(hash || null, message, publicKey, signature)
    } catch {
      // OpenSSL throws on some signatures that do not fit the key.
      return false
    }
  })
}

export function hashBody(body: Buffer, hash: string): Buffer {
  return createHash(hash).update(body).digest()
}
