import { type CipherGCMTypes, createDecipheriv, type KeyObject, privateDecrypt } from 'node:crypto'

const OAEP_HASHES: Record<string, string> = {
  'RSA-OAEP': 'sha1',
  'RSA-OAEP-256': 'sha256',
  'RSA-OAEP-384': 'sha384',
  'RSA-OAEP-512': 'sha512',
}
const IV_BYTES = 12
const TAG_BYTES = 16
/** A multiple of four, so that each slice decodes by itself. */
const SLICE_CHARS = 64 * 1024

/**
 * Decrypts a compact JWE with AES-GCM in slices, into one buffer. jose holds eight copies of the content at once.
 * Null if the key does not fit or the token was changed.
 */
export function openLargeJwe(token: string, alg: string, enc: string, key: KeyObject): Buffer | null {
  // Node's decoder would skip anything else.
  if (/[^\w.-]/.test(token)) return null
  const [header = '', wrappedKey = '', ivText = '', ciphertext = '', tag = ''] = token.split('.')
  const decode = (text: string): Buffer => Buffer.from(text, 'base64url')
  const iv = decode(ivText)
  if (iv.length !== IV_BYTES) return null
  try {
    const contentKey = privateDecrypt({ key, oaepHash: OAEP_HASHES[alg] }, decode(wrappedKey))
    const cipher = `aes-${enc.slice(1, 4)}-gcm` as CipherGCMTypes
    const decipher = createDecipheriv(cipher, contentKey, iv, { authTagLength: TAG_BYTES })
    decipher.setAAD(Buffer.from(header)).setAuthTag(decode(tag))
    const plaintext = Buffer.alloc(Buffer.byteLength(ciphertext, 'base64url'))
    let offset = 0
    for (let start = 0; start < ciphertext.length; start += SLICE_CHARS)
      offset += decipher
        .update(ciphertext.slice(start, start + SLICE_CHARS), 'base64url')
        .copy(plaintext, offset)
    decipher.final()
    return plaintext
  } catch {
    return null
  }
}
