import { toByteText } from '@/lib/wire/text/byte-text'

const LETTERS: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  E: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}
const ESCAPE =
  /\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3})|u([dD][89abAB][\da-fA-F]{2})\\u([\da-fA-F]{4})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|([^]))/g

/** The backslash escapes of `$'…'` and of printf's format. Browsers write an emoji as two `\u` halves. */
export function decodeEscapes(byteText: string): string {
  return byteText.replace(ESCAPE, (whole, ...groups: (string | undefined)[]) => {
    const [hex, octal, high, low = '', short, long, letter = ''] = groups
    if (hex ?? octal) return String.fromCharCode((hex ? parseInt(hex, 16) : parseInt(octal ?? '', 8)) & 0xff)
    if (high) return toByteText(String.fromCharCode(parseInt(high, 16), parseInt(low, 16)))
    const codePoint = parseInt(short ?? long ?? '', 16)
    if (codePoint <= 0x10ffff) return toByteText(String.fromCodePoint(codePoint))
    return LETTERS[letter] ?? (/[\\'"?]/.test(letter) ? letter : whole)
  })
}
