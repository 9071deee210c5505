import { diffArrays } from 'diff'
import { decodeUtf8 } from '@/lib/wire/text/decode-text'
import type { Work } from '../run-in-slices'
import type { Span } from '../span'

/** What A has at `a` is, in B, what it has at `b`. Either may be empty. */
export interface Edit {
  a: Span
  b: Span
}

export interface ByteComparison {
  /** The bodies as UTF-8 if both are valid, else as one character a byte. The edits point into these. */
  textA: string
  textB: string
  isUtf8: boolean
  /** The offset of the first byte that differs; undefined if there is none. */
  firstDifference?: number
  edits: Edit[]
  /** False if there was too much to align: one edit then spans from the first difference to the last. */
  aligned: boolean
}

const CHUNK_SIZE = 16_384
const MAX_ALIGNED_CHARS = 400_000
const MAX_EDITS = 1500
const MAX_ALIGN_MS = 1000
const TOKEN = /[\p{L}\p{N}]+|[^]/gu

function* decodeLatin1(bytes: Uint8Array): Work<string> {
  const chunks: string[] = []
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE) {
    chunks.push(String.fromCharCode(...bytes.subarray(at, at + CHUNK_SIZE)))
    yield
  }
  return chunks.join('')
}

/** How many steps from 0 `isSame` holds, up to `limit`. */
function* countSame(limit: number, isSame: (step: number) => boolean): Work<number> {
  const countFrom = (from: number): number => {
    let step = from
    while (step < Math.min(limit, from + CHUNK_SIZE) && isSame(step)) step++
    return step
  }
  for (let count = 0; ; yield) {
    const next = countFrom(count)
    if (next < count + CHUNK_SIZE) return next
    count = next
  }
}

/** How much of `same`, read up to its end, belongs to a word that goes on past it. */
const openWordLength = (same: string[]): number =>
  same.slice(same.findLastIndex((character) => !/[\p{L}\p{N}\p{Cs}]/u.test(character)) + 1).join('').length

function align(middleA: string, middleB: string, offset: number): Edit[] | undefined {
  if (middleA.length + middleB.length > MAX_ALIGNED_CHARS) return undefined
  const parts = diffArrays<string>(middleA.match(TOKEN) ?? [], middleB.match(TOKEN) ?? [], {
    maxEditLength: MAX_EDITS,
    timeout: MAX_ALIGN_MS,
  })
  if (!parts) return undefined
  const edits: Edit[] = []
  let atA = offset
  let atB = offset
  for (const { added, removed, value } of parts) {
    const length = value.join('').length
    const endA = added ? atA : atA + length
    const endB = removed ? atB : atB + length
    if (added || removed) {
      const previous = edits.at(-1)?.a[1] === atA ? edits.pop() : undefined
      edits.push({ a: [previous?.a[0] ?? atA, endA], b: [previous?.b[0] ?? atB, endB] })
    }
    atA = endA
    atB = endB
  }
  return edits
}

/** Finds every place where two bodies differ, down to a single byte, in bounded time. */
export function* compareBytes(a: Uint8Array, b: Uint8Array): Work<ByteComparison> {
  const sameBytes = yield* countSame(Math.min(a.length, b.length), (at) => a[at] === b[at])
  if (sameBytes === a.length && sameBytes === b.length) {
    return { textA: '', textB: '', isUtf8: true, edits: [], aligned: true }
  }
  const utf8A = decodeUtf8(a)
  yield
  const utf8B = decodeUtf8(b)
  const isUtf8 = utf8A !== undefined && utf8B !== undefined
  const textA = isUtf8 ? utf8A : yield* decodeLatin1(a)
  const textB = isUtf8 ? utf8B : yield* decodeLatin1(b)

  const shorter = Math.min(textA.length, textB.length)
  let head = yield* countSame(shorter, (at) => textA.charCodeAt(at) === textB.charCodeAt(at))
  let tail = yield* countSame(shorter - head, (at) => textA.at(-1 - at) === textB.at(-1 - at))
  // Whole words read better than their differing halves.
  head -= openWordLength([...textA.slice(Math.max(0, head - 64), head)])
  tail -= openWordLength([...textA.slice(textA.length - tail, textA.length - tail + 64)].reverse())

  const whole: Edit = { a: [head, textA.length - tail], b: [head, textB.length - tail] }
  const edits = align(textA.slice(...whole.a), textB.slice(...whole.b), head)
  return {
    textA,
    textB,
    isUtf8,
    firstDifference: sameBytes,
    edits: edits ?? [whole],
    aligned: edits !== undefined,
  }
}
