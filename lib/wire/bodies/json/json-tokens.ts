// Each function gives the offset past the token at `start`, or `start` itself if there is no valid one.
// They compare character codes, since a regular expression costs too much for each of millions of tokens.

export const QUOTE = 0x22
const BACKSLASH = 0x5c
const MINUS = 0x2d
const PLUS = 0x2b
const DOT = 0x2e
const ZERO = 0x30
const NINE = 0x39
const SPACE = 0x20
const LOWER_E = 0x65
const LOWER_U = 0x75
const LOWER_CASE_BIT = 0x20

function tableOf(characters: string): Uint8Array {
  const table = new Uint8Array(128)
  for (const character of characters) table[character.charCodeAt(0)] = 1
  return table
}

const WHITESPACE = tableOf(' \t\r\n')
const SHORT_ESCAPES = tableOf('"\\/bfnrt')
const HEX_DIGITS = tableOf('0123456789abcdefABCDEF')

/** Zero past the end, where `charCodeAt` gives NaN, which would make V8 drop its integer code. */
export const codeAt = (text: string, offset: number): number =>
  offset < text.length ? text.charCodeAt(offset) : 0

export function skipWhitespace(text: string, start: number): number {
  let at = start
  for (let code = codeAt(text, at); code <= SPACE && WHITESPACE[code]; code = codeAt(text, at)) at++
  return at
}

function skipEscape(text: string, start: number): number {
  const letter = codeAt(text, start + 1)
  if (letter !== LOWER_U) return SHORT_ESCAPES[letter] ? start + 2 : start
  for (let at = start + 2; at < start + 6; at++) if (!HEX_DIGITS[codeAt(text, at)]) return start
  return start + 6
}

export function skipString(text: string, start: number): number {
  for (let at = start + 1; at < text.length;) {
    const code = text.charCodeAt(at)
    if (code === QUOTE) return at + 1
    const next = code === BACKSLASH ? skipEscape(text, at) : at + 1
    if (code < SPACE || next === at) break
    at = next
  }
  return start
}

function skipDigits(text: string, start: number): number {
  let at = start
  for (let code = codeAt(text, at); code >= ZERO && code <= NINE; code = codeAt(text, at)) at++
  return at
}

function skipNumber(text: string, start: number): number {
  const whole = codeAt(text, start) === MINUS ? start + 1 : start
  let end = codeAt(text, whole) === ZERO ? whole + 1 : skipDigits(text, whole)
  if (end === whole) return start
  if (codeAt(text, end) === DOT) {
    const fractionEnd = skipDigits(text, end + 1)
    if (fractionEnd === end + 1) return end
    end = fractionEnd
  }
  if ((codeAt(text, end) | LOWER_CASE_BIT) !== LOWER_E) return end
  const sign = codeAt(text, end + 1)
  const exponent = sign === PLUS || sign === MINUS ? end + 2 : end + 1
  const exponentEnd = skipDigits(text, exponent)
  return exponentEnd === exponent ? end : exponentEnd
}

/** A string, a number, `true`, `false` or `null`. */
export function skipScalar(text: string, start: number): number {
  const code = codeAt(text, start)
  if (code === QUOTE) return skipString(text, start)
  if (code <= NINE) return skipNumber(text, start)
  if (text.startsWith('true', start) || text.startsWith('null', start)) return start + 4
  return text.startsWith('false', start) ? start + 5 : start
}
