import { createPublicKey, type KeyObject } from 'node:crypto'
import { compactDecrypt, CompactEncrypt, decodeProtectedHeader, errors } from 'jose'
import { parsePrivateKey } from './parse-key'

const MAX_PLAINTEXT_BYTES = 8 * 1024 * 1024

const KEY_ALGORITHMS = ['RSA-OAEP-256', 'RSA-OAEP', 'RSA-OAEP-384', 'RSA-OAEP-512']
const CIPHERS = ['A128GCM', 'A192GCM', 'A256GCM', 'A128CBC-HS256', 'A192CBC-HS384', 'A256CBC-HS512']

export type Opened =
  | { plaintext: Buffer }
  | { plaintext: null; fault: 'body_format' | 'body_undecryptable' | 'body_too_large'; format: string }

function nameFormat(token: string): string {
  if (!token) return 'empty'
  if (/^[[{]/.test(token)) return token.includes('"ciphertext"') ? 'a JWE in JSON form' : 'unencrypted JSON'
  if (/^[\da-f]+$/i.test(token)) return 'bare hex'
  if (/^[\w+/=\r\n-]+$/.test(token))
    return 'bare base64, and not plain RSA blocks of the private key’s size and 16 KiB at most'
  if (!/^[\w.-]+$/.test(token)) return token.includes('\ufffd') ? 'binary data' : 'plain text'
  const partCount = token.split('.', 6).length
  if (partCount === 5) return 'a JWE with an unreadable header'
  return partCount === 3 ? 'a signed JWT (three parts)' : 'a dotted token that does not have five parts'
}

function readHeader(token: string): { alg: string; enc: string } | null {
  try {
    if (token.split('.', 6).length !== 5) return null
    const { alg, enc } = decodeProtectedHeader(token)
    return typeof alg === 'string' && typeof enc === 'string' ? { alg, enc } : null
  } catch {
    return null
  }
}

/** Decrypts with the first private key that fits. */
export async function openJwe(token: string, privateKeys: string[]): Promise<Opened> {
  const header = readHeader(token)
  if (!header) return { plaintext: null, fault: 'body_format', format: nameFormat(token) }
  const format = `a JWE with ${header.alg.slice(0, 30)} and ${header.enc.slice(0, 30)}`
  if (!KEY_ALGORITHMS.includes(header.alg) || !CIPHERS.includes(header.enc)) {
    return { plaintext: null, fault: 'body_format', format }
  }
  for (const key of privateKeys.map(parsePrivateKey)) {
    if (!key) continue
    try {
      const { plaintext } = await compactDecrypt(token, key, { maxDecompressedLength: MAX_PLAINTEXT_BYTES })
      return { plaintext: Buffer.from(plaintext.buffer, plaintext.byteOffset, plaintext.byteLength) }
    } catch (error) {
      const isTooLarge = error instanceof errors.JWEInvalid && error.message.includes('limit')
      if (isTooLarge) return { plaintext: null, fault: 'body_too_large', format }
    }
  }
  return { plaintext: null, fault: 'body_undecryptable', format }
}

/** Encrypts to the public half of `privateKey`, as UPay does. */
export async function sealJwe(plaintext: Buffer, privateKey: KeyObject): Promise<Buffer> {
  const jwe = new CompactEncrypt(plaintext).setProtectedHeader({ alg: 'RSA-OAEP-256', enc: 'A128GCM' })
  return Buffer.from(await jwe.encrypt(createPublicKey(privateKey)))
}
