import { createPublicKey, type KeyObject } from 'node:crypto'
import { compactDecrypt, CompactEncrypt, decodeProtectedHeader, errors } from 'jose'
import { openLargeJwe } from './large-jwe'
import { parsePrivateKey } from './parse-key'

const MAX_PLAINTEXT_BYTES = 8 * 1024 * 1024
/** Room for a chain of certificates. jose parses the header whole. */
const MAX_HEADER_CHARS = 65_536
const MIN_COUNTED_CHARS = 256 * 1024
/** jose takes some eight times a token's size in memory. */
const MAX_JOSE_CHARS = 8 * 1024 * 1024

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

function readHeader(token: string): { alg: string; enc: string; isPlainGcm: boolean } | null {
  try {
    if (token.indexOf('.') > MAX_HEADER_CHARS || token.split('.', 6).length !== 5) return null
    const { alg, enc, zip, crit } = decodeProtectedHeader(token)
    if (typeof alg !== 'string' || typeof enc !== 'string') return null
    return { alg, enc, isPlainGcm: enc.endsWith('GCM') && zip === undefined && crit === undefined }
  } catch {
    return null
  }
}

/**
 * Where Node lacks `Uint8Array.fromBase64`, jose replaces each `-` and `_` to decode base64url, which takes
 * seconds and gigabytes if there is little else. In ciphertext they are one character in 32, so a long token with
 * far more of them cannot open.
 */
function mayBeCiphertext(token: string): boolean {
  if (token.length < MIN_COUNTED_CHARS) return true
  let allowance = token.length / 24
  for (const character of '-_') {
    for (let at = token.indexOf(character); at >= 0; at = token.indexOf(character, at + 1))
      if (--allowance < 0) return false
  }
  return !/[^\0-~]/.test(token)
}

/** Decrypts with the first private key that fits. */
export async function openJwe(token: string, privateKeys: string[]): Promise<Opened> {
  const header = readHeader(token)
  if (!header) return { plaintext: null, fault: 'body_format', format: nameFormat(token) }
  const format = `a JWE with ${header.alg.slice(0, 30)} and ${header.enc.slice(0, 30)}`
  if (!KEY_ALGORITHMS.includes(header.alg) || !CIPHERS.includes(header.enc)) {
    return { plaintext: null, fault: 'body_format', format }
  }
  if (token.length > MAX_JOSE_CHARS) {
    if (!header.isPlainGcm) return { plaintext: null, fault: 'body_too_large', format }
    for (const key of privateKeys.map(parsePrivateKey)) {
      const plaintext = key && openLargeJwe(token, header.alg, header.enc, key)
      if (plaintext) return { plaintext }
    }
    return { plaintext: null, fault: 'body_undecryptable', format }
  }
  if (!mayBeCiphertext(token)) return { plaintext: null, fault: 'body_undecryptable', format }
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
