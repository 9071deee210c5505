import { isUtf8 } from 'node:buffer'
import stringWidth from 'string-width'
import type { Comparison } from '@/lib/contract/diagnosis'
import { inert, print, styled } from './terminal'
import { lineWidth } from './wrap'

const INDENT = '    '
const LEAD_CHARACTERS = 24
const NAMED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/** One entry for each character, written so that it can be seen. Bytes that are not UTF-8 show in hex. */
function spell(bytes: Buffer): string[] {
  const isText = isUtf8(bytes)
  return Array.from(bytes.toString(isText ? 'utf8' : 'latin1'), (character) => {
    if (!isText && character >= '\x7f') return `\\x${character.charCodeAt(0).toString(16)}`
    return NAMED[character] ?? inert(character).replace('\u00a0', '\\u00a0')
  })
}

function fit(characters: string[], width: number): string {
  let text = ''
  for (const character of characters) {
    if (stringWidth(text + character) >= width) return `${text}…`
    text += character
  }
  return text
}

/** The expected message above the one that the app hashed, around their first difference. */
export function printDifference(comparison: Comparison): void {
  const expected = Buffer.from(comparison.expected.base64, 'base64')
  const other = Buffer.from(comparison.matched.base64, 'base64')
  const firstDifference = expected.findIndex((byte, at) => byte !== other[at])
  const sameBytes = firstDifference < 0 ? expected.length : firstDifference
  // Both are cut where the character that differs begins.
  const isInsideCharacter = (bytes: Buffer, at: number): boolean => ((bytes[at] ?? 0) & 0xc0) === 0x80
  let cut = sameBytes
  while (cut > 0 && (isInsideCharacter(expected, cut) || isInsideCharacter(other, cut))) cut--

  const same = spell(expected.subarray(0, cut))
  const isCut = same.length > LEAD_CHARACTERS || comparison.offsetBytes > 0
  const lead = (isCut ? '…' : '') + same.slice(-LEAD_CHARACTERS).join('')
  const rows = [
    { title: 'Expected', bytes: expected, size: comparison.expected.sizeBytes, style: 'green' },
    { title: 'Hashed', bytes: other, size: comparison.matched.sizeBytes, style: 'red' },
  ] as const
  const titleWidth = Math.max(...rows.map(({ title }) => title.length))
  const sizeWidth = Math.max(...rows.map(({ size }) => size.toLocaleString('en').length))
  const labelOf = (title: string, size: number): string =>
    `${INDENT}${title.padEnd(titleWidth)}  ${size.toLocaleString('en').padStart(sizeWidth)} bytes  `
  const column = stringWidth(labelOf('', 0) + lead)

  for (const { title, bytes, size, style } of rows) {
    const rest = fit(spell(bytes.subarray(cut)), Math.max(lineWidth() - column - 1, LEAD_CHARACTERS))
    print(styled('dim', labelOf(title, size)), lead, rest ? styled(style, rest) : styled('dim', '(end)'))
  }
  print(
    ' '.repeat(column),
    styled('dim', `^ first difference, at byte ${(comparison.offsetBytes + sameBytes).toLocaleString('en')}`),
  )
}
