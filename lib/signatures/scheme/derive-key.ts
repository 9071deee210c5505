import { createCipheriv, createHash } from 'node:crypto'
import type { Fields } from './fields'
import { renderFirst } from './message'
import type { Derivation } from './scheme'

const AES_BLOCK_BYTES = 16
const DES_BLOCK_BYTES = 8
const DES_KEY_BYTES = 24

/** The key is the secret's first 16 bytes, filled with the digit 0. */
function encryptAes(secret: Buffer, value: Buffer): Buffer {
  const key = Buffer.alloc(AES_BLOCK_BYTES, '0')
  secret.copy(key)
  const cipher = createCipheriv('aes-128-cbc', key, Buffer.alloc(AES_BLOCK_BYTES))
  return Buffer.concat([cipher.update(value), cipher.final()])
}

/** The value is filled with zero bytes to whole blocks. */
function encryptDes(secret: Buffer, value: Buffer): Buffer {
  const blocks = Buffer.alloc(Math.ceil(value.length / DES_BLOCK_BYTES) * DES_BLOCK_BYTES)
  value.copy(blocks)
  const cipher = createCipheriv('des-ede3-cbc', secret, Buffer.alloc(DES_BLOCK_BYTES)).setAutoPadding(false)
  return Buffer.concat([cipher.update(blocks), cipher.final()])
}

function deriveBytes({ by, of }: Derivation, secret: Buffer, fields?: Fields): Buffer | null {
  if (by === 'trim') return Buffer.from(secret.toString().trim())
  if (by === 'nfkd') return Buffer.from(secret.toString().normalize('NFKD'))
  if (by !== 'aes-128-cbc' && by !== 'des-ede3-cbc') return createHash(by).update(secret).digest()
  if (by === 'des-ede3-cbc' && secret.length !== DES_KEY_BYTES) return null
  if (!fields) return secret
  const value = renderFirst(of, fields)
  if (value === null) return null
  return (by === 'aes-128-cbc' ? encryptAes : encryptDes)(secret, Buffer.from(value))
}

/**
 * Null if the secret does not fit, or the request lacks the value to encrypt. Without a request, a cipher's result
 * only tells that the secret fits.
 */
export function deriveKey(derivation: Derivation, secret: Buffer, fields?: Fields): Buffer | null {
  const bytes = deriveBytes(derivation, secret, fields)
  if (!bytes?.length) return null
  return derivation.as ? Buffer.from(bytes.toString(derivation.as)) : bytes
}
