import { randomUUID } from 'node:crypto'
import { StringDecoder } from 'node:string_decoder'
import { setImmediate as nextTurn } from 'node:timers/promises'

// Escaping can make a body six times as long, on the intake's thread. So a large one is written in slices.

const SLICE_BYTES = 64 * 1024
const CHUNK_CHARS = 256 * 1024
/** Stands for the body while the rest is serialised. It is never shown, so no sender can write it. */
const BODY_MARK = randomUUID()

export function* slicesOfBody(body: Buffer): Generator<Buffer> {
  for (let start = 0; start < body.length; start += SLICE_BYTES)
    yield body.subarray(start, start + SLICE_BYTES)
}

/** The JSON of `build(text)`, where `text` is the body in this encoding. */
export function* writeJsonWithBody(
  body: Buffer,
  encoding: 'utf8' | 'base64',
  build: (text: string) => object,
): Generator<string> {
  if (body.length <= SLICE_BYTES) {
    yield JSON.stringify(build(body.toString(encoding)))
    return
  }
  const [before = '', after = ''] = JSON.stringify(build(BODY_MARK)).split(BODY_MARK)
  const decoder = new StringDecoder(encoding)
  yield before
  for (const slice of slicesOfBody(body)) yield JSON.stringify(decoder.write(slice)).slice(1, -1)
  yield decoder.end() + after
}

/** Joins pieces into chunks that are worth a write, and lets other requests run between them. */
export async function* inChunks(pieces: Iterable<string>): AsyncGenerator<string> {
  let chunk = ''
  for (const piece of pieces) {
    if (chunk.length >= CHUNK_CHARS) {
      yield chunk
      chunk = ''
      await nextTurn()
    }
    chunk += piece
  }
  if (chunk) yield chunk
}
