import type { FileHandle } from 'node:fs/promises'
import { Problem } from '@/lib/problem'
import { sniffEncoding } from '@/lib/wire/text/decode-text'

const CHUNK_BYTES = 256 * 1024

export const unreadable = (detail: string): Problem => new Problem(400, 'unreadable_file', detail)

async function* readChunks(file: FileHandle): AsyncGenerator<Buffer> {
  for (let position = 0; ;) {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, position)
    if (bytesRead === 0) return
    position += bytesRead
    yield buffer.subarray(0, bytesRead)
  }
}

function refuseForeign(start: Buffer): void {
  const magic = start.toString('hex', 0, 4)
  if (/^(?:1f8b|504b0304)/.test(magic)) throw unreadable('The file is compressed. Unpack it first.')
  if (/^(?:fffe0000|0000feff|..000000|000000..)/.test(magic))
    throw unreadable('The file is in UTF-32. Save it as UTF-8.')
}

/**
 * The file as UTF-8 bytes, one to a character, whether it is in UTF-8 or UTF-16. Records are cut from that and
 * decoded one by one, so that bytes which are not UTF-8 are found, and spoil only their own record.
 */
export async function* readText(file: FileHandle): AsyncGenerator<string> {
  let decoder: TextDecoder | null | undefined
  for await (const chunk of readChunks(file)) {
    if (decoder === undefined) {
      refuseForeign(chunk)
      decoder = sniffEncoding(chunk) === 'utf-8' ? null : new TextDecoder(sniffEncoding(chunk))
    }
    yield (decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk).toString('latin1')
  }
}
