import { memoize } from '@/lib/signatures/scheme/memoize'

// Node 20 decodes windows-1252 as Latin-1, so its own row is spelt out.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const HIGH_BYTES = Uint8Array.from({ length: 128 }, (_, index) => 128 + index)

/** The characters of the bytes from 0x80 on. */
const upperHalfOf = memoize((charset): string => {
  const latin1 = Buffer.from(HIGH_BYTES).toString('latin1')
  if (charset === 'Latin-1') return latin1
  if (charset === 'Windows-1252') return WINDOWS_1252 + latin1.slice(32)
  try {
    return new TextDecoder(charset).decode(HIGH_BYTES)
  } catch {
    // A Node without full ICU lacks it.
    return ''
  }
})

/** Charsets of one byte a character, with how rare each is. */
// prettier-ignore
export const CHARSETS: [name: string, cost: number][] = [['Latin-1', 1], ['Windows-1252', 2], ['Windows-1254', 4], ['ISO-8859-15', 4], ['Windows-1250', 5], ['Windows-1251', 5], ['ISO-8859-2', 5], ['macintosh', 6]]

export function decodeIn(charset: string, bytes: Buffer): string {
  const half = upperHalfOf(charset)
  return bytes
    .toString('latin1')
    .replace(/[\x80-\xff]/g, (byte) => half[byte.charCodeAt(0) - 128] ?? '\ufffd')
}

/** A character that the charset lacks becomes `fallback`. */
export function encodeIn(charset: string, text: string, fallback = '?'): Buffer {
  const half = upperHalfOf(charset)
  const narrow = text.replace(/[^\0-\x7f]/gu, (one) =>
    half.includes(one) ? String.fromCharCode(128 + half.indexOf(one)) : fallback,
  )
  return Buffer.from(narrow, 'latin1')
}
