import { constants, privateDecrypt, publicEncrypt, type KeyObject } from 'node:crypto'
import { JsonDocument } from './json-document'

/** With the bytes of a block that each padding takes up. */
const PADDINGS = {
  sha256: { overheadBytes: 66, options: { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: 'sha256' } },
  sha1: { overheadBytes: 42, options: { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: 'sha1' } },
  pkcs1: { overheadBytes: 11, options: { padding: constants.RSA_PKCS1_PADDING } },
}
const MIN_PKCS1_FILLER_BYTES = 8

export type RsaPadding = keyof typeof PADDINGS

export function blockBytesOf({ asymmetricKeyDetails }: KeyObject): number {
  return Math.ceil((asymmetricKeyDetails?.modulusLength ?? 0) / 8)
}

function split(bytes: Buffer, sizeBytes: number): Buffer[] {
  return Array.from({ length: Math.ceil(bytes.length / sizeBytes) }, (_, index) =>
    bytes.subarray(index * sizeBytes, (index + 1) * sizeBytes),
  )
}

/** Node 20 refuses to remove PKCS#1 v1.5 padding, which is 0, 2, filler bytes and 0. */
function decryptPkcs1(block: Buffer, key: KeyObject): Buffer | null {
  const padded = privateDecrypt({ key, padding: constants.RSA_NO_PADDING }, block)
  const end = padded.indexOf(0, 2)
  const isPadded = padded.readUInt16BE(0) === 2 && end >= 2 + MIN_PKCS1_FILLER_BYTES
  return isPadded ? padded.subarray(end + 1) : null
}

async function decryptBlocks(blocks: Buffer[], key: KeyObject, padding: RsaPadding): Promise<Buffer | null> {
  const pieces: (Buffer | null)[] = []
  try {
    // A wrong PKCS#1 padding does not end the loop: a sender who could time that could decrypt with this key.
    for (const block of blocks) {
      const { options } = PADDINGS[padding]
      pieces.push(padding === 'pkcs1' ? decryptPkcs1(block, key) : privateDecrypt({ key, ...options }, block))
      await new Promise(setImmediate)
    }
  } catch {
    return null
  }
  return pieces.every((piece) => piece !== null) ? Buffer.concat(pieces) : null
}

/** Decrypts JSON that was cut into pieces, each encrypted with the key alone. Null if no padding gives JSON. */
export async function openRsaBlocks(
  bytes: Buffer,
  key: KeyObject,
): Promise<{ plaintext: Buffer; padding: RsaPadding } | null> {
  const blocks = split(bytes, blockBytesOf(key))
  for (const padding of Object.keys(PADDINGS) as RsaPadding[]) {
    const plaintext = await decryptBlocks(blocks, key, padding)
    if (plaintext && new JsonDocument(plaintext).isValid) return { plaintext, padding }
  }
  return null
}

export function sealRsaBlocks(plaintext: Buffer, key: KeyObject, padding: RsaPadding): Buffer {
  const { overheadBytes, options } = PADDINGS[padding]
  const pieces = split(plaintext, blockBytesOf(key) - overheadBytes)
  return Buffer.concat(pieces.map((piece) => publicEncrypt({ key, ...options }, piece)))
}
