import type { KeyObject } from 'node:crypto'
import { JsonDocument } from './json-document'
import { openJwe, sealJwe, type Opened } from './jwe'
import { parsePrivateKey } from './parse-key'
import { blockBytesOf, openRsaBlocks, sealRsaBlocks, type RsaPadding } from './rsa-blocks'

/** Each block costs a private-key operation, and anyone can send them. */
const MAX_BLOCKS_BYTES = 16 * 1024

/** The token of a body that is bare, a JSON string, or wrapped in `{"payload": …}`. */
async function tokenOf(body: Buffer): Promise<string> {
  const text = body.toString().trim()
  if (text.startsWith('{')) {
    const document = new JsonDocument(body)
    await document.prepare()
    return document.text(['payload']) ?? text
  }
  return text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1) : text
}

function withToken(body: Buffer, token: string): Buffer {
  const span = new JsonDocument(body).span(['payload'])
  if (!span) return Buffer.from(body.toString().trim().startsWith('"') ? `"${token}"` : token)
  return Buffer.concat([body.subarray(0, span[0]), Buffer.from(`"${token}"`), body.subarray(span[1])])
}

/** The blocks can be encoded together or one by one, and with line breaks. */
function decodeBlocks(token: string): Buffer | null {
  if (token.length > 2 * MAX_BLOCKS_BYTES || !/^[\w+/=\s-]+$/.test(token)) return null
  const bytes = Buffer.concat(token.split(/=+/).map((text) => Buffer.from(text, 'base64')))
  return bytes.length > 0 && bytes.length <= MAX_BLOCKS_BYTES ? bytes : null
}

/** Opens a compact JWE, or plain RSA blocks in base64, with the first private key that fits. */
export async function decryptBody(
  body: Buffer,
  privateKeys: string[],
): Promise<Opened & { padding?: RsaPadding }> {
  const token = await tokenOf(body)
  const blocks = decodeBlocks(token)
  if (!blocks) return openJwe(token, privateKeys)
  const fitting = privateKeys
    .map(parsePrivateKey)
    .filter((key): key is KeyObject => key !== null && blocks.length % blockBytesOf(key) === 0)
  // This names the format.
  if (fitting.length === 0) return openJwe(token, [])
  for (const key of fitting) {
    const opened = await openRsaBlocks(blocks, key)
    if (opened) return opened
  }
  const format = `${blocks.length} bytes in base64, the size of plain RSA blocks`
  return { plaintext: null, fault: 'body_undecryptable', format }
}

/** Encrypts to the public half of `key`: as a bare JWE, or with the cipher and wrapper of an earlier body. */
export async function encryptBody(
  plaintext: Buffer,
  key: KeyObject,
  earlier?: { body: Buffer; privateKeys: string[] },
): Promise<Buffer> {
  if (!earlier) return sealJwe(plaintext, key)
  const { padding } = await decryptBody(earlier.body, earlier.privateKeys)
  const sealed = padding ? sealRsaBlocks(plaintext, key, padding) : await sealJwe(plaintext, key)
  return withToken(earlier.body, sealed.toString(padding ? 'base64' : 'utf8'))
}
