import { unescapeHtml } from './paste-damage'
import { ESCAPERS, unescapeBytes } from './url-escaping'

/** The words complete "signed the value …". An edit that does not apply gives the value back. */
export type ValueEdit = [cost: number, words: string, edit: (value: string) => string]

const DECIMAL = /^(-?)(\d{1,18})(?:\.(\d{1,8}))?$/
const HTML: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** Moves the point by `shift` places and writes at least `places` decimals. It works on the digits, and never rounds. */
function rewriteNumber(value: string, shift: number, places: number): string {
  const [, sign, whole, fraction = ''] = DECIMAL.exec(value) ?? []
  if (whole === undefined) return value
  const padding = '0'.repeat(Math.abs(shift))
  const digits = padding + whole + fraction + padding
  const point = padding.length + whole.length + shift
  const decimals = digits.slice(point).replace(/0+$/, '').padEnd(places, '0')
  return `${sign}${BigInt(digits.slice(0, point))}${decimals && '.'}${decimals}`
}

const number = (shift: number, places: number) => (value: string) => rewriteNumber(value, shift, places)
const onBytes = (edit: (bytes: string) => string) => (value: string) =>
  Buffer.from(edit(Buffer.from(value).toString('latin1')), 'latin1').toString()
const escapeHtml =
  (marks: RegExp, apostrophe = '') =>
  (value: string) =>
    value.replace(marks, (mark) => HTML[mark] ?? apostrophe)
const renamed = (names: Record<string, string>) => (value: string) =>
  Object.hasOwn(names, value) ? (names[value] ?? value) : value

/** What parsers, sanitisers and conversions do to one value of a request. */
const EDITS: ValueEdit[] = [
  [2, 'with two decimals', number(0, 2)],
  [2, 'without trailing zeros in its decimals', number(0, 0)],
  [2, 'with one decimal', number(0, 1)],
  [4, 'with three decimals', number(0, 3)],
  [5, 'with four decimals', number(0, 4)],
  [3, 'multiplied by 100, in cents or other minor units', number(2, 0)],
  [3, 'divided by 100, in whole units instead of cents', number(-2, 2)],
  [3, 'divided by 100, in whole units instead of cents', number(-2, 0)],
  [4, 'divided by 100, in whole units instead of cents', number(-2, 1)],
  [5, 'multiplied by 1,000, in minor units', number(3, 0)],
  [5, 'divided by 1,000, in whole units', number(-3, 3)],
  [4, 'with a decimal comma', (value) => (DECIMAL.test(value) ? value.replace('.', ',') : value)],
  [4, 'with a decimal point', (value) => value.replace(/^(-?\d+),(\d+)$/, '$1.$2')],
  [
    4,
    'without thousands separators',
    (value) => (/^[\d,.]+$/.test(value) ? value.replaceAll(',', '') : value),
  ],
  [2, 'without the HTML escapes, such as &quot; or &amp;, that it arrived with', unescapeHtml],
  [3, 'with HTML escapes, such as &quot; or &amp;', escapeHtml(/[&<>"]/g)],
  [3, 'with HTML escapes, such as &lt; or &amp;', escapeHtml(/[&<>]/g)],
  ...['&#39;', '&#039;', '&#x27;'].map((apostrophe): ValueEdit => [
    4,
    'with HTML escapes, such as &quot; or &amp;',
    escapeHtml(/[&<>"']/g, apostrophe),
  ]),
  ...ESCAPERS.map(({ escape }, rank): ValueEdit => [
    rank < 5 ? 2 : 4,
    'in its URL-encoded form',
    onBytes(escape),
  ]),
  [
    2,
    'with its URL escapes decoded once more',
    onBytes((bytes) => unescapeBytes(bytes.replaceAll('+', '%2B'))),
  ],
  [2, 'with spaces for its plus signs, as if URL-decoded once more', onBytes(unescapeBytes)],
  [3, 'with plus signs for its spaces', (value) => value.replaceAll(' ', '+')],
  [2, 'trimmed of whitespace', (value) => value.trim()],
  [3, 'with LF line ends', (value) => value.replaceAll('\r\n', '\n')],
  [3, 'with CRLF line ends', (value) => value.replace(/\r?\n/g, '\r\n')],
  [3, 'without its backslash escapes', (value) => value.replace(/\\(.)/gs, '$1')],
  [3, 'with backslashes before its quotes', (value) => value.replace(/["'\\]/g, '\\$&')],
  [4, 'with backslashes before its colons', (value) => value.replace(/[:\\]/g, '\\$&')],
  [4, 'with its UTF-8 misread as Latin-1', (value) => Buffer.from(value).toString('latin1')],
  [3, 'as Python and .NET print a boolean', renamed({ true: 'True', false: 'False' })],
  [3, 'as PHP prints a boolean', renamed({ true: '1', false: '' })],
  [5, 'in lower case', (value) => value.toLowerCase()],
  [5, 'in upper case', (value) => value.toUpperCase()],
]

/** The likeliest first, so that two edits with the same result are named after the likelier. */
export const VALUE_EDITS = EDITS.toSorted(([one], [other]) => one - other)
