import { flagSensitive, MASK, maskText } from './mask-text'

/** Gives `text.slice(start, end)` as it is to be shown. */
export type Slicer = (start: number, end: number) => string

/** For text in which no pattern could tell what is sensitive. */
export const maskEverything: Slicer = (start, end) => MASK.repeat(end - start)

/** Whether the JSON string at `start` is masked from its first character on. What unfolds from it must be too. */
export const isMaskedString = (slice: Slicer, start: number): boolean => slice(start + 1, start + 2) === MASK

const BLOCK_SIZE = 16_384
/** Longer than any one match, so that a value which crosses a block's edge is still seen whole. */
const CONTEXT_SIZE = 8_400

function blockAround(offset: number): { from: number; to: number; end: number } {
  const start = offset - (offset % BLOCK_SIZE)
  const end = start + BLOCK_SIZE
  return { from: Math.max(0, start - CONTEXT_SIZE), to: end + CONTEXT_SIZE, end }
}

/** Masks a text of any size on demand: only the blocks that are read cost anything. */
export function maskSlices(text: string): Slicer {
  const blocks = new Map<number, string>()
  return (start, end) => {
    let result = ''
    for (let offset = start; offset < Math.min(end, text.length);) {
      const block = blockAround(offset)
      const masked = blocks.get(block.end) ?? maskText(text.slice(block.from, block.to))
      blocks.set(block.end, masked)
      result += masked.slice(offset - block.from, Math.min(end, block.end) - block.from)
      offset = block.end
    }
    return result
  }
}

/** Reads bytes as Latin-1 without its NULs, which finds ASCII patterns in UTF-8 and UTF-16 alike. */
function flagBytes(bytes: Uint8Array): Uint8Array {
  const flags = flagSensitive(Array.from(bytes, (byte) => (byte ? String.fromCharCode(byte) : '')).join(''))
  let next = 0
  return bytes.map((byte) => (byte ? (flags[next++] ?? 0) : 0))
}

/** Tells on demand whether the byte at an offset belongs to something sensitive. */
export function maskBytes(bytes: Uint8Array): (offset: number) => boolean {
  const blocks = new Map<number, Uint8Array>()
  return (offset) => {
    const block = blockAround(offset)
    const flags = blocks.get(block.end) ?? flagBytes(bytes.subarray(block.from, block.to))
    blocks.set(block.end, flags)
    return flags[offset - block.from] === 1
  }
}
