import { PasteError, type Draft } from './paste'
import { readHeaderLines } from './read-header-lines'

const MAX_HEAD_BYTES = 1024 * 1024
const REQUEST_LINE = /^([A-Z-]{3,20})[ \t]+((?:\/|https?:\/\/)[^ \t]*)(?:[ \t]+HTTP\/\d(?:\.\d)?)?[ \t]*$/i

/** Splits at the first blank line, or where a JSON or XML body follows the headers without one. */
function splitHead(text: string, notes: string[]): { lines: string[]; body: string } {
  const lines: string[] = []
  for (let start = 0; start < text.length;) {
    const found = text.indexOf('\n', start)
    const end = found < 0 ? text.length : found
    const line = text.slice(start, end)
    if (/^[ \t\r]*$/.test(line)) return { lines, body: text.slice(end + 1) }
    const isValue = /^[^ :]*:[ \t]*$/.test(lines.at(-1) ?? '')
    if (/^[[{<]/.test(line) && !isValue) {
      notes.push(
        `No blank line ends the headers, so the body was taken to start at line ${lines.length + 1}.`,
      )
      return { lines, body: text.slice(start) }
    }
    if (end > MAX_HEAD_BYTES)
      throw new PasteError('The headers are larger than 1 MiB. A blank line must end them.')
    lines.push(line.replaceAll('\r', ''))
    start = end + 1
  }
  return { lines, body: '' }
}

/** Header lines and a body, with or without a request line. */
export function readHttp(text: string, notes: string[]): Draft {
  const hasCrEnds = text.includes('\r') && !text.includes('\n')
  if (hasCrEnds) notes.push('The lines end in a bare CR, which was read as LF.')
  const { lines, body } = splitHead(hasCrEnds ? text.replaceAll('\r', '\n') : text, notes)
  const [, method, target] = REQUEST_LINE.exec(lines[0] ?? '') ?? []
  const headers = method ? readHeaderLines(lines.slice(1), 2) : readHeaderLines(lines, 1)
  if (headers.length === 0 && /^[\w-]{1,100}: /.test(body)) {
    throw new PasteError(
      'A blank line follows the request line, so the headers would count as the body. Remove it.',
    )
  }
  const form = method ? 'a raw HTTP request' : 'headers and a body'
  return { form, method, target, headers, bodies: [{ text: body, source: 'text' }] }
}
