import { constants, createHash, createHmac, sign, timingSafeEqual, verify, type KeyObject } from 'node:crypto'
import { algorithms, type Algorithm } from './algorithm'
import type { KeyMaterial } from './key'
import { isMask, withSecrets } from './secret-parts'

/** Each public-key check hashes the message anew, so a large one gets only as many as a rotation needs. */
const LARGE_MESSAGE_BYTES = 1024 * 1024
const MAX_LARGE_CHECKS = 3

/** Constant in time, also over the length of `secret`. */
export function isSameSecret(given: Buffer | string, secret: Buffer | string): boolean {
  const hashed = (value: Buffer | string): Buffer => createHash('sha256').update(value).digest()
  return timingSafeEqual(hashed(given), hashed(secret))
}

/** How an ECDSA signature is written: in DER, or as r and s side by side. */
type EcdsaForm = 'der' | 'ieee-p1363'

function withPadding(algorithm: Algorithm, key: KeyMaterial, saltLength: number, dsaEncoding: EcdsaForm) {
  const pss = algorithms[algorithm].family === 'rsa-pss' && {
    padding: constants.RSA_PKCS1_PSS_PADDING,
    saltLength,
  }
  return { key: key as KeyObject, dsaEncoding, ...pss }
}

/** The signature of a message, given in parts. A public-key algorithm needs the private key. */
export function computeDigest(
  algorithm: Algorithm,
  key: KeyMaterial,
  parts: Buffer[],
  ecdsaForm: EcdsaForm = 'der',
): Buffer {
  const { family, hash, isShared } = algorithms[algorithm]
  if (family === 'token') return key as Buffer
  if (!isShared) {
    return sign(
      hash || null,
      Buffer.concat(parts),
      withPadding(algorithm, key, constants.RSA_PSS_SALTLEN_DIGEST, ecdsaForm),
    )
  }
  const hasher = family === 'hash' ? createHash(hash) : createHmac(hash, key)
  for (const part of withSecrets(parts, key as Buffer)) hasher.update(part)
  return hasher.digest()
}

/** Whether any of the signatures is right. */
export function checkDigest(
  algorithm: Algorithm,
  key: KeyMaterial,
  parts: Buffer[],
  signatures: Buffer[],
  ecdsaForm: EcdsaForm = 'der',
): boolean {
  const { family, hash } = algorithms[algorithm]
  if (family === 'token') return signatures.some((token) => isSameSecret(token, key as Buffer))
  if (family === 'hmac' || family === 'hash') {
    // Without the secret in it, anyone could compute a plain hash.
    if (family === 'hash' && !parts.some(isMask)) return false
    const expected = computeDigest(algorithm, key, parts)
    return signatures.some((one) => one.length === expected.length && timingSafeEqual(one, expected))
  }
  const message = Buffer.concat(parts)
  const publicKey = withPadding(algorithm, key, constants.RSA_PSS_SALTLEN_AUTO, ecdsaForm)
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
