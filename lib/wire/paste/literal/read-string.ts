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
  // PHP's var_export and Monolog keep line breaks inside quotes, and only a document is likely to have any.
  const maySpanLines = !prefix && cursor.peek(quote === '"' ? /[[{]\r?\n/y : /[[{<]/y) !== null
  for (;;) {
    cursor.take(PLAIN[quote] ?? /(?:)/y)
    if (cursor.text[cursor.position] === quote) break
    if (!cursor.take(maySpanLines ? /\\[^]|\n/y : /\\[^]/y)) return cursor.breakOff()
  }
  const raw = cursor.text.slice(start, cursor.position++)
  return { kind: 'string', text: unescape(raw, prefix === 'b' || quote === '"') }
}

/** JSON between quotes that were put around it without escaping its own. */
function readUnescapedJson(cursor: Cursor): Scalar {
  const start = cursor.position
  const line = cursor.take(/[^\n]*/y)?.[0] ?? ''
  const last = Math.max(line.lastIndexOf('}"'), line.lastIndexOf(']"'))
  if (last < 0) return cursor.breakOff()
  cursor.position = start + last + 2
  return { kind: 'string', text: line.slice(1, last + 1) }
}

/** Symfony's dump of several lines. It indents them, and writes each line break out before it makes one. */
function readTripleQuoted(cursor: Cursor): Scalar {
  const start = cursor.position
  const end = cursor.text.indexOf('"""', start)
  cursor.position = end < 0 ? cursor.text.length : end + 3
  if (end < 0) return cursor.breakOff()
  const lines = cursor.text.slice(start, end).split(/\r?\n/)
  const indent = lines.pop() ?? ''
  const text = lines.map((line) => line.slice(indent.length).replace(/(?:\\r)?\\n$/, decodeEscapes)).join('')
  return { kind: 'string', text }
}

/** A quoted string, with the pieces that Node joins by + and that Python's pprint sets below each other. */
export function readString(cursor: Cursor, isNested: boolean): Scalar {
  if (cursor.take(/"{3}\r?\n/y)) return readTripleQuoted(cursor)
  if (cursor.peek(/"\[?\{"\w/y)) return readUnescapedJson(cursor)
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
