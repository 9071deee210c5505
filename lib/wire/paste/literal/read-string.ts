import { decodeEscapes } from '../decode-escapes'
import type { Cursor } from './cursor'
import type { Scalar } from './value'

export const STRING_START = /([bu]?)(["'`])/y
const PLAIN: Record<string, RegExp> = { '"': /[^"\\\n]*/y, "'": /[^'\\\n]*/y, '`': /[^`\\\n]*/y }

/** `\xe9` is a byte in Go, Ruby and Python's bytes, and a character in JavaScript and Python's text. */
function unescape(raw: string, hasByteEscapes: boolean): string {
  if (!raw.includes('\\')) return raw
  const asShell = raw.replace(
    /\\(?:u\{([\da-f]{1,6})\}|x([\da-f]{2})|([^]))/gi,
    (whole, codePoint?: string, hex?: string, other?: string) => {
      if (codePoint) return `\\U${codePoint.padStart(8, '0')}`
      if (hex) return hasByteEscapes ? whole : `\\u00${hex}`
      return other && '/#`$'.includes(other) ? other : whole
    },
  )
  return decodeEscapes(asShell)
}

function readQuoted(cursor: Cursor): Scalar {
  const [, prefix, quote = '"'] = cursor.take(STRING_START) ?? []
  const start = cursor.position
  // Only PHP's var_export keeps line breaks inside quotes, and only a document is likely to have any.
  const maySpanLines = quote !== '"' && !prefix && cursor.peek(/[[{<]/y) !== null
  for (;;) {
    cursor.take(PLAIN[quote] ?? /(?:)/y)
    if (cursor.text[cursor.position] === quote) break
    if (!cursor.take(maySpanLines ? /\\[^]|\n/y : /\\[^]/y)) return cursor.breakOff()
  }
  const raw = cursor.text.slice(start, cursor.position++)
  return { kind: 'string', text: unescape(raw, prefix === 'b' || quote === '"') }
}

/** A quoted string, with the pieces that Node joins by + and that Python's pprint sets below each other. */
export function readString(cursor: Cursor, isNested: boolean): Scalar {
  const value = readQuoted(cursor)
  while (!cursor.isBroken) {
    const end = cursor.position
    const isJoined =
      cursor.take(/ \+\s{1,400}(?=["'`])/y) ?? (isNested && cursor.take(/\r?\n {0,400}(?=b?["'])/y))
    if (!isJoined) break
    const next = readQuoted(cursor)
    if (next.kind === 'cut') return next
    // In a dump without commas, the next string is a key.
    if (cursor.peek(/ ?(?:=>|:)/y)) {
      cursor.position = end
      break
    }
    value.text += next.text
  }
  const cut = cursor.take(/\.\.\. \d{1,12} more characters?/y)
  return cut ? { kind: 'cut', text: cut[0] } : value
}

/** The rest of var_dump's `string(5) "…"`, which escapes nothing and counts the bytes. */
export function readCountedString(cursor: Cursor, sizeBytes: number): Scalar {
  const { text, position } = cursor
  let end = position + sizeBytes
  if (text[end] !== '"') {
    // The line ends have changed since it was counted.
    const closing = /"\r?\n(?= {0,400}(?:\[[^\n]{1,200}\]=>|\}\r?\n[\w}]))|"\s{0,9}$|(?<=\n[\]}])"/g
    closing.lastIndex = position
    end = closing.exec(text)?.index ?? text.length
  }
  cursor.position = Math.min(end + 1, text.length)
  return end < text.length ? { kind: 'string', text: text.slice(position, end) } : cursor.breakOff()
}

/** The rest of Node's `<Buffer 7b 22 …>`, which shows the first 50 bytes. */
export function readBuffer(cursor: Cursor): Scalar {
  const hex = cursor.take(/[\da-f \r\n]*/y)?.[0] ?? ''
  const end = cursor.take(/(\.\.\. ?(?:\d{1,12} more bytes?)?)? ?>/y)
  if (!end) return cursor.breakOff()
  return end[1] ? { kind: 'cut', text: end[1] } : { kind: 'string', text: decodeHex(hex.replace(/\s/g, '')) }
}

export const decodeHex = (hex: string): string =>
  hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)))
