import {
  brotliCompressSync,
  brotliDecompressSync,
  deflateRawSync,
  deflateSync,
  gunzipSync,
  gzipSync,
  inflateRawSync,
  inflateSync,
} from 'node:zlib'
import { faultOf, type Fault } from '../fault'
import type { Subject } from '../finding'
import { defineBodyKind } from './body-kind'

const MAX_INFLATED_BYTES = 32 * 1024 * 1024
/** Compressing is slow, and brotli at its default most of all. */
const MAX_COMPRESSED_BYTES = 1024 * 1024
const MAX_BROTLI_BYTES = 16 * 1024
const GZIP_OS_OFFSET = 9

export interface Inflated {
  body: Buffer
  coding: string
}

/** The body inflated, if it is compressed. Brotli and bare deflate have no mark, so text is not tried. */
export function inflate(body: Buffer, contentEncoding = ''): Inflated | null {
  const isText = !/[^\t\n\r -~]/.test(body.toString('latin1', 0, 8))
  if (body.length < 4 || (isText && !contentEncoding)) return null
  const inflaters = [
    ['gzip', gunzipSync],
    ['deflate', inflateSync],
    ['brotli', brotliDecompressSync],
    ['deflate', inflateRawSync],
  ] as const
  for (const [coding, undo] of inflaters) {
    try {
      const inflated = undo(body, { maxOutputLength: MAX_INFLATED_BYTES })
      if (inflated.length > 0) return { body: inflated, coding }
    } catch {
      // Not this coding, or too large.
    }
  }
  return null
}

export const bodyCompression = defineBodyKind({
  code: 'body_compression',
  step: 'wrapping',
  label: 'compression',
  effort: 60,
  fix: {
    request:
      'A proxy or gateway decompresses the body on the way. Make it pass on the compressed bytes, which the signature covers.',
    app: 'Hash the body as it arrived, without compressing it.',
  },
  *generate({ start: { body } }) {
    if (body.length > MAX_COMPRESSED_BYTES || body[0] === 0x1f) return
    const detail = (coding: string): string =>
      `the body compressed with ${coding}, but it arrived uncompressed`
    for (const [cost, level] of [
      [3, 6],
      [6, 9],
      [6, 1],
    ] as const) {
      // The header names the system that compressed: Unix, unknown (Go, Python, Java), FAT, Windows, macOS.
      for (const [rank, system] of [3, 255, 0, 10, 19].entries()) {
        const gzip = (one: Buffer): Buffer =>
          gzipSync(one, { level }).fill(system, GZIP_OS_OFFSET, GZIP_OS_OFFSET + 1)
        yield { cost: rank === 0 ? cost : cost + 3, detail: detail('gzip'), body: gzip }
      }
      yield { cost: cost + 2, detail: detail('deflate'), body: (one) => deflateSync(one, { level }) }
      yield { cost: cost + 3, detail: detail('deflate'), body: (one) => deflateRawSync(one, { level }) }
    }
    if (body.length <= MAX_BROTLI_BYTES)
      yield { cost: 6, detail: detail('brotli'), body: (one) => brotliCompressSync(one) }
  },
})

const DECOMPRESS_FIX = {
  request:
    'The signature covers the uncompressed body, so decompress it in your handler before you verify it. If a proxy of yours compresses it, turn that off instead.',
  app: 'Hash the body before it is decompressed. Body parsers, express.raw() included, decompress it without saying so.',
}

/** Some senders do this by design, so the advice is for the receiver. */
export function signedUncompressed({ coding }: Inflated, subject: Subject): Fault {
  const detail = `the uncompressed body, but it arrived compressed with ${coding}`
  return { ...faultOf(bodyCompression, detail), fix: DECOMPRESS_FIX[subject] }
}
