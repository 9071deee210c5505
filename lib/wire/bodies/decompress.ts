import { promisify } from 'node:util'
import { brotliDecompress, gunzip, inflate, inflateRaw } from 'node:zlib'

export type Decompressed =
  { bytes: Buffer } | { code: 'unknown_encoding' | 'inflates_too_far' | 'corrupt_encoding'; problem: string }

type Inflate = (bytes: Uint8Array, options: { maxOutputLength: number; chunkSize: number }) => Promise<Buffer>

const MAX_CODINGS = 3
const CHUNK_BYTES = 256 * 1024

/** HTTP's `deflate` means a zlib stream, but many senders leave that wrapper out. */
const hasZlibHeader = ([method = 0, flags = 0]: Uint8Array): boolean =>
  (method & 0x0f) === 8 && (method * 256 + flags) % 31 === 0

const INFLATERS = new Map<string, Inflate>([
  ['gzip', promisify(gunzip)],
  ['br', promisify(brotliDecompress)],
  ['deflate', (bytes, options) => promisify(hasZlibHeader(bytes) ? inflate : inflateRaw)(bytes, options)],
])

/** Undoes `codings`, last first, on zlib's own threads. It stops as soon as the output passes `maxBytes`. */
export async function decompress(body: Buffer, codings: string[], maxBytes: number): Promise<Decompressed> {
  if (codings.length > MAX_CODINGS) {
    return { code: 'unknown_encoding', problem: `The body has more than ${MAX_CODINGS} layers of encoding.` }
  }
  let bytes = body
  for (const coding of codings.toReversed()) {
    const undo = INFLATERS.get(coding)
    if (!undo) {
      return { code: 'unknown_encoding', problem: `“${coding}” is not one of gzip, deflate and br.` }
    }
    try {
      bytes = await undo(bytes, { maxOutputLength: maxBytes, chunkSize: CHUNK_BYTES })
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException
      if (code === 'ERR_BUFFER_TOO_LARGE') {
        const problem = `The body inflates to more than ${maxBytes.toLocaleString('en')} bytes.`
        return { code: 'inflates_too_far', problem }
      }
      return { code: 'corrupt_encoding', problem: `The body is not valid ${coding}: ${message}.` }
    }
  }
  return { bytes }
}
