import { excerpt } from '../text/byte-text'
import { readCurl } from './curl/read-curl'
import { BODY_ALONE, readLog } from './log/read-log'
import { stripPrefixes } from './log/strip-prefixes'
import { PasteError, type Draft } from './paste'
import { readHttp } from './read-http'
import { readTrailingBody } from './read-trailing-body'
import { CGI_NAME, isGitHubPage, looksLikeHeaders } from './record/to-headers'

const REFUSED: [RegExp, string][] = [
  [
    /^HTTP\/\d(\.\d)? \d{3}/,
    'This is a response. Paste the request, which starts with a line such as "POST /path HTTP/1.1".',
  ],
  [/^(\$session|Invoke-(WebRequest|RestMethod))\b/i, 'This is PowerShell. Copy the request as cURL instead.'],
  [/^\{\\rtf/, 'This is rich text. Save it as plain text.'],
]
const SHELL_COMMAND = /^(?:[$%>] +)?(?:curl(?:\.exe)?|printf|echo|cat|base64)[ \t\\^]/i
const CURL_LINE = /^(?:\$ )?curl(?:\.exe)? +(?:-|['"]?https?:)/m
const MAX_INTRODUCTION_BYTES = 4096
const LABEL_NAME = /^(?:headers?|(?:raw[-_]?)?body|raw_post|payload|data|url|path|method)$/i

/** Null unless the text starts with a request line or a header. */
function tryHttp(text: string, notes: string[]): Draft | null {
  try {
    const draft = readHttp(text, notes)
    return draft.method !== undefined || draft.headers.length > 0 ? draft : null
  } catch (error) {
    if (error instanceof PasteError) return null
    throw error
  }
}

/** Whether these are header lines as HTTP has them, and not a log that happens to have colons. */
function isPlainHttp(text: string, { method, headers, bodies: [body] }: Draft): boolean {
  const [firstLine = ''] = text.slice(0, 300).split('\n', 1)
  if (stripPrefixes(firstLine) !== firstLine) return false
  const [firstHeader] = headers
  // Below a request line alone, a bracket may open a dump of the headers.
  if (!firstHeader) return !/^[\s[{]/.test(body?.text ?? '')
  if (method && firstLine.includes(' HTTP/') && !LABEL_NAME.test(firstHeader[0])) return true

  const hasLogNames = headers.some(([name]) => LABEL_NAME.test(name) || CGI_NAME.test(name))
  const hasGoLists = headers.every(([, value]) => value.startsWith('['))
  return looksLikeHeaders(headers) && !hasLogNames && !hasGoLists && !isGitHubPage(headers)
}

/** A curl command below the first words of a message, up to the end of its code fence. */
function findIntroducedCurl(text: string): string | undefined {
  const start = text.slice(0, MAX_INTRODUCTION_BYTES).search(CURL_LINE)
  if (start < 0) return undefined
  const end = text.indexOf('\n```', start)
  return text.slice(start, end < 0 ? undefined : end)
}

function describeUnreadable(text: string): string {
  if (/^[[{]/.test(text))
    return 'The text starts as JSON, but its first bracket is never closed. It may have been cut off.'
  return `No request was found in the text, which starts with ${excerpt(text)}. Copy the request’s headers, the signature among them, and its raw body below them.`
}

/** Tells the family of syntax, and gives every request in the text. There is at least one. */
export function readDrafts(text: string, notes: string[]): Draft[] {
  if (!text) throw new PasteError('There is nothing to read. Give a request’s headers and its body.')
  const refusal = REFUSED.find(([pattern]) => pattern.test(text.slice(0, 200)))
  if (refusal) throw new PasteError(refusal[1])
  if (SHELL_COMMAND.test(text)) return [readCurl(text, notes)]

  // These notes hold only if the text turns out to be HTTP.
  const httpNotes: string[] = []
  const http = tryHttp(text, httpNotes)
  if (!http || !isPlainHttp(text, http)) {
    const curl = findIntroducedCurl(text)
    if (curl) return [readCurl(curl, notes)]
    const logged = readLog(text)
    const hasLostHeaders = logged[0]?.form === BODY_ALONE && Boolean(http?.headers.length)
    if (logged.length > 0 && !hasLostHeaders) return logged
  }
  if (!http) throw new PasteError(describeUnreadable(text))
  notes.push(...httpNotes)
  return [{ ...http, bodies: readTrailingBody(http.bodies[0]?.text ?? '', http.headers) }]
}
