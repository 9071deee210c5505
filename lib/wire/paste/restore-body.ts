import { findHeader, findHeaders, type HeaderPair } from '../request'
import { excerpt, toBytes, toByteText } from '../text/byte-text'
import { decodeText } from '../text/decode-text'
import { PasteError } from './paste'

interface Spelling {
  body: string
  change: string
}

/** The body with each kind of line end, the given one first. */
function lineEndSpellings(body: string): Spelling[] {
  const unix = body.replace(/\r\n?/g, '\n')
  const others = [
    { body: unix, change: 'its line ends were turned back into LF' },
    { body: unix.replaceAll('\n', '\r\n'), change: 'its line ends were turned back into CRLF' },
  ]
  return [{ body, change: '' }, ...others.filter((other) => other.body !== body)]
}

function fitEnd(body: string, sizeBytes: number): Spelling | null {
  const missing = sizeBytes - body.length
  if (missing === 0) return { body, change: '' }
  if (missing > 0) {
    const newline = ['', '\n', '\r\n'][missing]
    return newline && !body.endsWith('\n')
      ? { body: body + newline, change: 'its last newline was put back' }
      : null
  }
  // A cut inside a CRLF would only make the number fit.
  const isBlank = /^[ \t\r\n]+$/.test(body.slice(sizeBytes)) && body[sizeBytes - 1] !== '\r'
  return isBlank ? { body: body.slice(0, sizeBytes), change: 'the blank space after it was dropped' } : null
}

/** The UTF-8 of a body that is text in a code page. Null for UTF-8 and for binary data. */
function fromCodePage(body: string): string | null {
  if (!/[\x80-\xff]/.test(body) || /[^\t\r\n -\xff]/.test(body)) return null
  const bytes = toBytes(body)
  return decodeText(bytes) === null
    ? toByteText(new TextDecoder('windows-1252').decode(bytes, { stream: true }))
    : null
}

function readLength(headers: HeaderPair[]): number | null {
  const [value, other] = new Set(findHeaders(headers, 'content-length'))
  if (value === undefined) return null
  if (other !== undefined)
    throw new PasteError('There are two Content-Length headers that disagree. Remove one.')
  if (!/^\d{1,15}$/.test(value))
    throw new PasteError(`Content-Length is ${excerpt(value)}, which is not a number of bytes.`)
  return Number(value)
}

/** Null unless the text is whole chunks, up to the last, empty one. */
function joinChunks(text: string): string | null {
  const sizeLine = /([\da-f]{1,8})(?:;[^\r\n]*)?(?:\r?\n|$)/iy
  const chunks: string[] = []
  for (let match = sizeLine.exec(text); match; match = sizeLine.exec(text)) {
    const sizeBytes = parseInt(match[1] ?? '', 16)
    if (sizeBytes === 0) return chunks.join('')
    const end = sizeLine.lastIndex + sizeBytes
    const newline = /^\r?\n/.exec(text.slice(end, end + 2))?.[0]
    if (!newline) return null
    chunks.push(text.slice(sizeLine.lastIndex, end))
    sizeLine.lastIndex = end + newline.length
  }
  return null
}

function readChunked(body: string, notes: string[]): string | null {
  for (const { body: text, change } of lineEndSpellings(body)) {
    const joined = joinChunks(text)
    if (joined === null) continue
    notes.push(`The body was sent in chunks, which were joined${change && `, and ${change}`}.`)
    return joined
  }
  if (!/^[\da-f]{1,8}(;[^\r\n]*)?\r?\n/i.test(body)) return null
  throw new PasteError(
    'The body is in chunks whose sizes do not fit their content. It was cut off or edited.',
  )
}

/** Uses the sizes that the request states to undo what a clipboard or an editor did to the body. */
export function restoreBody(
  headers: HeaderPair[],
  body: string,
  mayBeChunked: boolean,
  notes: string[],
): { body: string; fit: 'exact' | 'unconfirmed' | 'altered' | 'unstated' } {
  const isChunked = mayBeChunked && /chunked/i.test(findHeader(headers, 'transfer-encoding') ?? '')
  const joined = isChunked ? readChunked(body, notes) : null
  if (joined !== null) return { body: joined, fit: 'exact' }
  const sizeBytes = readLength(headers)
  if (sizeBytes === body.length) return { body, fit: 'exact' }
  const recoded = fromCodePage(body)
  if (recoded && sizeBytes !== null && fitEnd(recoded, sizeBytes)?.body === recoded.slice(0, sizeBytes)) {
    notes.push(
      'The file is in Windows-1252. The body was turned back into UTF-8, in which it fits its Content-Length.',
    )
    return { body: recoded.slice(0, sizeBytes), fit: 'exact' }
  }
  if (recoded)
    notes.push(
      'The body is not UTF-8, and was taken byte for byte. If an editor saved it, save it again as UTF-8.',
    )
  if (sizeBytes === null) return { body, fit: 'unstated' }

  const fits = lineEndSpellings(body).flatMap((spelling) => {
    const fitted = body ? fitEnd(spelling.body, sizeBytes) : null
    return fitted ? [{ body: fitted.body, changes: [spelling.change, fitted.change].filter(Boolean) }] : []
  })
  const stated = `Content-Length is ${sizeBytes} and the body had ${body.length} bytes`
  const [best] = fits.sort((one, other) => one.changes.length - other.changes.length)
  if (best) {
    notes.push(`${stated}, so ${best.changes.join(' and ')}.`)
    return { body: best.body, fit: fits.every((fit) => fit.body === best.body) ? 'exact' : 'unconfirmed' }
  }
  const cause = findHeader(headers, 'content-encoding')
    ? 'It was compressed when it was sent, and may have been unpacked since'
    : body.length > sizeBytes
      ? 'It may have been indented, saved in another encoding, or followed by other text'
      : 'It may have been cut off, compacted, or saved in another encoding'
  notes.push(`${stated}, which line ends do not explain. ${cause}.`)
  return { body, fit: 'altered' }
}
