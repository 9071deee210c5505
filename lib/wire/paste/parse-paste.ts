import { findHeader } from '../request'
import { toBytes, toByteText, toUnicode } from '../text/byte-text'
import { decodeText, sniffEncoding } from '../text/decode-text'
import { readCurl } from './curl/read-curl'
import { PasteError, type Draft, type Paste, type PastedRequest } from './paste'
import { readHttp } from './read-http'
import { readJsonHeaders } from './read-json-headers'
import { restoreBody } from './restore-body'

export { PasteError, type Paste }

export const MAX_PASTE_BYTES = 48 * 1024 * 1024
const MAX_HEADERS = 1000

const SHELL_COMMAND = /^(?:[$%>] +)?(?:curl(?:\.exe)?|printf|echo|cat|base64)[ \t\\^]/i
const REFUSED: [RegExp, string][] = [
  [
    /^HTTP\/\d(\.\d)? \d{3}/,
    'This is a response. Paste the request, which starts with a line such as "POST /path HTTP/1.1".',
  ],
  [/^(\$session|Invoke-(WebRequest|RestMethod))\b/i, 'This is PowerShell. Copy the request as cURL instead.'],
  [/^(await )?fetch\(/, 'This is JavaScript. Copy the request as cURL instead.'],
  [/^\{\\rtf/, 'This is rich text. Save it as plain text.'],
  [/^\{\s*"log"\s*:\s*\{/, 'This is a HAR file, which holds many requests. Import it, or paste one request.'],
]

function readInput(input: string | Uint8Array, notes: string[]): string {
  if (input.length > MAX_PASTE_BYTES) throw new PasteError('The request is larger than 48 MiB.')
  if (typeof input === 'string' || sniffEncoding(input) === 'utf-8') return toByteText(input)
  const text = decodeText(input)
  if (text === null)
    throw new PasteError('The file starts as UTF-16 text, but does not go on as such. Save it as UTF-8.')
  notes.push('The file is UTF-16. It was converted to UTF-8, in which webhooks are sent.')
  return toByteText(text)
}

/** Drops byte-order marks, blank lines and the code fence of a chat message. */
function unwrap(byteText: string): string {
  const text = byteText.replace(/^[ \t\r\n]*(?:\xef\xbb\xbf){0,3}[ \t\r\n]*/, '')
  const fence = /^```\w{0,20}\r?\n/.exec(text)?.[0]
  const end = fence ? text.lastIndexOf('\n```') : -1
  return fence && end > 0 ? text.slice(fence.length, end).replace(/\r$/, '') : text
}

function readDraft(text: string, notes: string[]): { format: Paste['format']; draft: Draft } {
  if (!text)
    throw new PasteError(
      'There is nothing to read. Give a raw HTTP request, a curl command, or headers and a body.',
    )
  const refusal = REFUSED.find(([pattern]) => pattern.test(text.slice(0, 200)))
  if (refusal) throw new PasteError(refusal[1])
  if (SHELL_COMMAND.test(text)) return { format: 'curl', draft: readCurl(text, notes) }
  if (/^[[{]/.test(text)) return { format: 'headers', draft: readJsonHeaders(text, notes) }
  return readHttp(text, notes)
}

/** HTTP/2 and browsers' tools give the method and the URL as headers. */
function settle({ method, target, headers: all, body }: Draft): Omit<PastedRequest, 'body'> {
  const pseudo = (name: string): string | undefined => findHeader(all, `:${name}`)
  const headers = all.filter(([name]) => !name.startsWith(':'))
  const path = target ?? pseudo('url') ?? pseudo('path') ?? '/'
  const host = pseudo('authority') ?? findHeader(headers, 'host')
  const isLocal = /^(localhost|127\.[\d.]+|\[::1\])(:\d+)?$/i.test(host ?? '')
  const forwarded = /^https?/i.exec(findHeader(headers, 'x-forwarded-proto') ?? '')?.[0]
  const scheme = pseudo('scheme') ?? forwarded ?? (isLocal ? 'http' : 'https')
  // Without a host the query still counts, since some providers sign a parameter.
  const origin = host ? `${scheme}://${host}` : path === '/' ? null : ''
  const url = /^https?:\/\//i.test(path) ? path : origin === null ? null : origin + path
  return {
    method: (method ?? pseudo('method') ?? (body ? 'POST' : 'GET')).toUpperCase(),
    url: url && toUnicode(url),
    headers,
  }
}

/**
 * Reads a raw HTTP request, a curl command, or headers and a body. Nothing is run, and no file is opened.
 * Throws a PasteError that names what stands in the way.
 */
export function parsePaste(input: string | Uint8Array): Paste {
  const notes: string[] = []
  const { format, draft } = readDraft(unwrap(readInput(input, notes)), notes)
  if (draft.headers.length > MAX_HEADERS) throw new PasteError(`There are more than ${MAX_HEADERS} headers.`)
  const { body, isConfirmed } = restoreBody(draft, format !== 'curl', notes)
  const mayDiffer = !isConfirmed && (format !== 'curl' || body.includes('\n'))
  if (body.includes('\xef\xbf\xbd')) {
    notes.push('The body holds �, which stands for bytes that were lost when it was copied as text.')
  }
  return { format, request: { ...settle({ ...draft, body }), body: toBytes(body) }, notes, mayDiffer }
}
