import { findHeader } from '../request'
import { excerpt } from '../text/byte-text'
import { readCurl } from './curl/read-curl'
import { findBodies } from './log/find-bodies'
import { readLog } from './log/read-log'
import { splitSections } from './log/split-sections'
import { stripPrefixes } from './log/strip-prefixes'
import { PasteError, type Draft, type DraftBody } from './paste'
import { readHttp } from './read-http'
import { textBodies } from './record/to-bodies'
import { CGI_NAME, looksLikeHeaders } from './record/to-headers'

const SHELL_COMMAND = /^(?:[$%>] +)?(?:curl(?:\.exe)?|printf|echo|cat|base64)[ \t\\^]/i
const REFUSED: [RegExp, string][] = [
  [
    /^HTTP\/\d(\.\d)? \d{3}/,
    'This is a response. Paste the request, which starts with a line such as "POST /path HTTP/1.1".',
  ],
  [/^(\$session|Invoke-(WebRequest|RestMethod))\b/i, 'This is PowerShell. Copy the request as cURL instead.'],
  [/^\{\\rtf/, 'This is rich text. Save it as plain text.'],
]
const LABEL_NAME = /^(?:headers?|(?:raw-?)?body|payload|data|url|path|method)$/i
/** Above this size, what follows plain headers is not searched for a log's labels and literals. */
const MAX_SEARCHED_BYTES = 1024 * 1024

/** Header lines as HTTP has them, and not a log that happens to have colons. */
function isPlain(text: string, { method, headers, bodies }: Draft): boolean {
  const start = text.slice(0, 300).split('\n', 1)[0] ?? ''
  if (stripPrefixes(start) !== start) return false
  if (headers.length === 0) return !bodies[0]?.text || !/^[\s[{]/.test(bodies[0].text)
  if (method && /^[^\n]* HTTP\//.test(start) && !LABEL_NAME.test(headers[0]?.[0] ?? '')) return true
  if (headers.some(([name]) => LABEL_NAME.test(name) || CGI_NAME.test(name))) return false
  if (headers.every(([, value]) => value.startsWith('['))) return false
  return (
    looksLikeHeaders(headers) && !(findHeader(headers, ':url') && findHeader(headers, 'x-github-delivery'))
  )
}

/** What follows plain headers is the body as it stands, unless it is labelled, quoted or followed by more. */
function readRest({ headers, bodies }: Draft): DraftBody[] {
  const whole = bodies[0]?.text ?? ''
  if (String(whole.length) === findHeader(headers, 'content-length')) return bodies
  if (findHeader(headers, 'transfer-encoding') && /^[\da-f]{1,8}[;\r\n]/i.test(whole)) return bodies
  const responseAt = whole.search(/\n(?:< )?HTTP\/\d(?:\.\d)? \d{3}/)
  const rest = responseAt < 0 ? whole : whole.slice(0, responseAt)
  const own = textBodies(rest, 'text').sort(
    (one, other) => Number(other.text === rest) - Number(one.text === rest),
  )
  if (rest.length > MAX_SEARCHED_BYTES) return own
  const text = stripPrefixes(rest)
  const { sections } = splitSections(text)
  const found = findBodies(text, sections, headers)
  const [first] = sections
  const isLoggedValue = first?.value && !first.isBroken && text.slice(0, first.start).trim() === ''
  const isLogged = Boolean(isLoggedValue) || first?.label === 'body' || /^[\r\n]/.test(rest)
  const isSame = found[0] && rest.startsWith(found[0].text) && !/[^\s]/.test(rest.slice(found[0].text.length))
  return isLogged && !isSame ? [...found, ...own] : [...own, ...found]
}

function tryHttp(text: string, notes: string[]): Draft | PasteError {
  try {
    return readHttp(text, notes)
  } catch (error) {
    if (error instanceof PasteError) return error
    throw error
  }
}

/** Tells the family of syntax, and gives every request in the text. There is at least one. */
export function readDrafts(text: string, notes: string[]): Draft[] {
  if (!text) throw new PasteError('There is nothing to read. Give a request’s headers and its body.')
  const refusal = REFUSED.find(([pattern]) => pattern.test(text.slice(0, 200)))
  if (refusal) throw new PasteError(refusal[1])
  if (SHELL_COMMAND.test(text)) return [readCurl(text, notes)]

  const httpNotes: string[] = []
  const http = tryHttp(text, httpNotes)
  const isHttp = !(http instanceof PasteError)
  const logged = isHttp && !/^[[{<]/.test(text) && isPlain(text, http) ? [] : readLog(text)
  const hasOwnHeaders = isHttp && http.headers.length > 0 && logged[0]?.form === 'a body without headers'
  if (logged.length > 0 && !hasOwnHeaders) return logged
  if (isHttp && (http.method ?? http.headers.length > 0)) {
    notes.push(...httpNotes)
    return [{ ...http, bodies: readRest(http) }]
  }
  if (/^[[{]/.test(text))
    throw new PasteError(
      'The text starts as JSON, but its first bracket is never closed. It may have been cut off.',
    )
  throw new PasteError(
    `No request was found in the text, which starts with ${excerpt(text)}. Copy the request’s headers, the signature among them, and its raw body below them.`,
  )
}
