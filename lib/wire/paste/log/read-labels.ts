// The names that a log or a page puts before a header's value, a set of headers or a body.
import type { HeaderPair } from '@/lib/wire/request'
import { trimBlanks } from '@/lib/wire/text/byte-text'
import type { Cursor } from '../literal/cursor'
import { BARE_SIGNATURE, CGI_NAME, looksLikeHeaders } from '../record/to-headers'

export type Label = 'headers' | 'body'

const anyOf = (...patterns: RegExp[]): string => `(?:${patterns.map(({ source }) => source).join('|')})`

const WORDS_BEFORE = /[^\n{[(<"'`=]{0,80}?/.source
const LABEL_WORD =
  /(?<![a-z-])(?:raw_?|req(?:uest)?_?)?(headers?|body|payload|raw_post|(?:get_)?data|content|parameters|params)(?![\w-])/
    .source
/** As in "Body (212 bytes)" or "payload received". */
const QUALIFIER = anyOf(/ ?\([\w ]{0,20}\)/, / (?:hex|base64|raw|received|is|string|text)/)
const LABEL_END = anyOf(
  / ?(?:=>|->|[:=])[ \t]?/, // Body: …
  /[ \t]{0,9}(?:[-=*#]{1,40} ?)?(?=\r?\n)/, // A heading
  / (?=[{[<]|b?['"]|\w{1,40}=|map\[)/, // The value follows at once
)
const LABEL = new RegExp(`${WORDS_BEFORE}${LABEL_WORD}${QUALIFIER}?${LABEL_END}`, 'iy')

const INDENT_OR_BULLET = /[ \t]{0,40}(?:[-*] )?/.source
const NAME = /(?:Request |Received |Webhook )?[\w-]{1,100}(?: header)?/.source
const SEPARATOR = anyOf(/ ?=> /, / = /, /:(?:[ \t]|\xc2\xa0)?/, /\t/, /=/)
const NAMED_LINE = new RegExp(`${INDENT_OR_BULLET}(${NAME})(${SEPARATOR})([^\\n]*)`, 'iy')
const LOGFMT_PAIR = /([\w-]{1,100})=(?:"([^"\n]{1,4000})"|([^\s"&]{1,4000}))(?=\s|$)/y
const SIGNATURE_LINE = new RegExp(`${BARE_SIGNATURE.source}(?=\\r?\\n)`, 'y')

/** What people call a part of a request, and the header or pseudo-header that stands for it. */
const LOOSE_NAMES: [RegExp, string][] = [
  [/^(?:request )?(?:url|uri|path)$/i, ':url'],
  [/^(?:request )?method$/i, ':method'],
  [/^(?:received |webhook )?(?:sig|signature)(?:[ _]?header)?$/i, 'Signature'],
  [/^timestamp$/i, 'Timestamp'],
]

const looseNameOf = (given: string): string | undefined =>
  LOOSE_NAMES.find(([pattern]) => pattern.test(given))?.[1]

export const isAtLabel = (cursor: Cursor): boolean => cursor.peek(LABEL) !== null

export function takeLabel(cursor: Cursor): Label | undefined {
  const word = cursor.take(LABEL)?.[1]
  if (!word) return undefined
  return /^header/i.test(word) ? 'headers' : 'body'
}

/** Go prints each value as a list, and Python quotes it. */
function unwrapValue(text: string): string {
  return trimBlanks(text)
    .replace(/^\[(.*)\]$/s, '$1')
    .replace(/^'(.*)',?$/s, '$1')
}

/** A line such as `Name: value`. An unknown name counts only if it has a hyphen, or follows another header. */
export function takeHeaderLine(cursor: Cursor, followsHeader: boolean): HeaderPair | undefined {
  const [line, given = '', separator = '', rest = ''] = cursor.peek(NAMED_LINE) ?? []
  if (!line) return undefined
  const looseName = looseNameOf(given)
  const value = unwrapValue(rest)
  // This is how a form starts, or a line of logfmt.
  if (looseName && separator === '=') return undefined
  if (looseName === ':url' && !/^(?:\/|https?:)/.test(value)) return undefined

  const isKnown = looseName !== undefined || CGI_NAME.test(given) || looksLikeHeaders([[given, '']])
  if (!isKnown) {
    const isWrittenAsHeader = separator === ': ' && !given.includes(' ') && !isAtLabel(cursor)
    const hasHyphen = /^[a-z]\w*-[\w-]+$/i.test(given)
    if (!isWrittenAsHeader || !(followsHeader || hasHyphen)) return undefined
  }
  cursor.position += line.length
  return [looseName ?? given, value]
}

/** A header within a line, as logfmt and access logs write it: `x-signature="…"`. */
export function takeHeaderPair(cursor: Cursor): HeaderPair | undefined {
  const [pair, given = '', quoted, bare = ''] = cursor.peek(LOGFMT_PAIR) ?? []
  if (!pair) return undefined
  const name = given.replaceAll('_', '-')
  const isSignature = looseNameOf(given) === 'Signature'
  if (!isSignature && !(name.includes('-') && looksLikeHeaders([[name, '']]))) return undefined
  cursor.position += pair.length
  return [isSignature ? 'Signature' : name, quoted ?? bare]
}

/** A line that holds a signature and nothing else. */
export function takeSignatureLine(cursor: Cursor): HeaderPair | undefined {
  const signature = cursor.take(SIGNATURE_LINE)?.[0]
  return signature ? ['Signature', signature] : undefined
}
