import type { HeaderPair } from '@/lib/wire/request'
import { excerpt, trimBlanks } from '@/lib/wire/text/byte-text'
import { Cursor, MAX_VALUES } from '../literal/cursor'
import { readValue, startsLiteral } from '../literal/read-literal'
import { isContainer, type Value } from '../literal/value'
import { PasteError } from '../paste'
import { CGI_NAME, isSignatureHeader, looksLikeHeaders } from '../record/to-headers'

export type Label = 'headers' | 'body'

/** A literal, or a line of other text, which has no value. */
export interface Section {
  label?: Label
  value?: Value
  start: number
  end: number
  isBroken: boolean
}

export interface Sections {
  text: string
  sections: Section[]
  /** From lines such as `Name: value`, a list for each request. The method and the URL are pseudo-headers. */
  lines: HeaderPair[][]
  requestLine: HeaderPair[]
}

const MAX_STEPS = 200_000
const WORDS = /[^\n{[(<"'`]{0,80}?/.source
const LABEL = new RegExp(
  `${WORDS}(?<![a-z-])(?:raw_?|req(?:uest)?_?)?(headers?|body|payload|(?:get_)?data|content|parameters|params)(?![\\w-])` +
    `(?: ?\\([\\w ]{0,20}\\)| (?:hex|base64|raw|received|is|string|text))?(?: ?(?:=>|->|[:=])[ \\t]?|[ \\t]{0,9}(?:[-=*#]{1,40} ?)?(?=\\r?\\n)| (?=[{[<]|b?['"]|\\w{1,40}=|map\\[))`,
  'iy',
)
const NAMED_LINE =
  /[ \t]{0,40}(?:[-*] )?((?:Request |Received |Webhook )?[\w-]{1,100}(?: header)?)(?: ?=> | = |:(?:[ \t]|\xc2\xa0)?|\t|=)([^\n]*)/iy
const METHOD = /\b(POST|PUT|PATCH|GET|DELETE) ["']?((?:\/|https?:\/\/)[^\s"',]*)/
const BARE_SIGNATURE =
  /(?:(?:t|ts|v\d|sha\d{1,3})[=,][\w+/=,; .-]{20,1000}|[\da-f]{40,128}|[\w+/]{27,700}={1,2})(?=\r?\n)/y
const RESPONSE = /(?:< )?HTTP\/\d(?:\.\d)? \d{3}|[#= -]{0,9}Response(?: headers| body)?:?\r?\n/iy
const NAMES: [RegExp, string][] = [
  [/^(?:request )?(?:url|uri|path)$/i, ':url'],
  [/^(?:request )?method$/i, ':method'],
  [/^(?:received |webhook )?(?:sig|signature)(?:[ _]?header)?$/i, 'Signature'],
  [/^timestamp$/i, 'Timestamp'],
]

/** Splits a log or a page into header lines, literals and other text, in one pass. */
class Splitter {
  private readonly cursor: Cursor
  readonly found: Sections
  private label?: Label
  private lastHeader?: HeaderPair

  constructor(text: string) {
    this.cursor = new Cursor(text)
    this.found = { text, sections: [], lines: [], requestLine: [] }
  }

  private addHeader(pair: HeaderPair): void {
    const { lines } = this.found
    const current = lines.at(-1)
    const isNext = isSignatureHeader(pair) && current?.slice(0, 1000).some(([name]) => name === pair[0])
    if (!current || isNext) lines.push([pair])
    else current.push(pair)
    this.lastHeader = pair
  }

  private takeHeaderLine(): boolean {
    const { cursor } = this
    const [line, given = '', rest = ''] = cursor.peek(NAMED_LINE) ?? []
    if (!line) return false
    const name = NAMES.find(([pattern]) => pattern.test(given))?.[1]
    const isKnown = name ?? (CGI_NAME.test(given) || looksLikeHeaders([[given, '']]))
    const isInRun = line.includes(`${given}: `) && (this.lastHeader ?? /^[a-z]\w*-[\w-]+$/i.test(given))
    if (
      isKnown ? line.startsWith(`${given}=`) && name : !isInRun || cursor.peek(LABEL) || given.includes(' ')
    )
      return false
    // Go prints each value as a list, and Python quotes it.
    const value = trimBlanks(rest)
      .replace(/^\[(.*)\]$/s, '$1')
      .replace(/^'(.*)',?$/s, '$1')
    if (name === ':url' && !/^(?:\/|https?:)/.test(value)) return false
    this.addHeader([name ?? given, value])
    cursor.position += line.length
    return true
  }

  private refuseWrapped(): void {
    const rest = this.cursor.peek(/[\w+/]{1,200}={0,2}(?=\r?\n\r?\n)/y)?.[0]
    if (!rest || !this.lastHeader || !isSignatureHeader(this.lastHeader) || this.cursor.peek(LABEL)) return
    const lineNumber = this.found.text.slice(0, this.cursor.position).split('\n').length
    throw new PasteError(
      `Line ${lineNumber}, ${excerpt(rest)}, is not a header. If it belongs to the header above, join the two lines.`,
    )
  }

  private takeLiteral(): void {
    const { cursor, label } = this
    const start = cursor.position
    cursor.isBroken = false
    const value = readValue(cursor)
    cursor.position = Math.max(cursor.position, start + 1)
    // A word in brackets or quotes is the logger's own.
    const isNoise = isContainer(value)
      ? value.kind === 'list' && value.entries.length < 2 && !isContainer(value.entries[0]?.[1])
      : value.kind === 'bare'
    if (label === 'body' || !isNoise)
      this.found.sections.push({ label, value, start, end: cursor.position, isBroken: cursor.isBroken })
    this.label = undefined
  }

  private takeText(pattern: RegExp): void {
    const start = this.cursor.position
    this.cursor.take(pattern)
    this.found.sections.push({ label: this.label, start, end: this.cursor.position, isBroken: false })
    this.label = undefined
  }

  private takeFromLineStart(): boolean {
    const { cursor, found } = this
    if (cursor.take(/```[^\n]*/y)) return true
    if (this.label === 'body') return false
    if (this.takeHeaderLine()) return true
    this.refuseWrapped()
    this.lastHeader = undefined
    const signature =
      found.lines.length === 0 && found.sections.every(({ value }) => !value) && cursor.take(BARE_SIGNATURE)
    if (signature) this.addHeader(['Signature', signature[0]])
    const [, method, target = ''] = METHOD.exec(cursor.peek(/[^\n]{0,300}/y)?.[0] ?? '') ?? []
    if (method && found.requestLine.length === 0)
      found.requestLine.push([':method', method], [':path', target])
    return Boolean(signature)
  }

  /** Reads one label, literal or word. */
  private takeFromLine(): void {
    const { cursor } = this
    const isAtLiteral =
      startsLiteral(cursor) &&
      !cursor.peek(
        /\[(?:POST|PUT|GET) |&?\{(?:Method:|POST |PUT | \{)|\((?!b?['"]|object)|\w{1,40}\((?![\d[{(]|b?['"]|stdClass)/y,
      )
    if (isAtLiteral) return this.takeLiteral()
    if (this.label === 'body') return this.takeText(/[^\r\n]*/y)
    if (
      cursor.peek(/[\w.%[\]-]{1,100}=[^\s&]{0,9000}&|<[?a-z]|eyJ|[\w+/=%.-]{40}/y) &&
      !cursor.peek(/[\w.]{1,40}=b?['"{[]|\S{0,99}@/y)
    )
      return this.takeText(/<[^\r\n]*|\S*/y)
    const label = cursor.take(LABEL)?.[1]
    if (label) {
      this.label = /^header/i.test(label) ? 'headers' : 'body'
      if (this.label === 'headers') this.takeHeaderLine()
    } else cursor.take(/(?:[\w.-]+(?:['"]\w)?|[^\n])[ \t]*/y)
  }

  split(): Sections {
    const { cursor, found } = this
    for (let steps = 0; !cursor.isAtEnd; steps++) {
      if (steps > MAX_STEPS)
        throw new PasteError('The text is too long to search. Copy only the lines of the request.')
      const isLineStart = cursor.position === 0 || found.text[cursor.position - 1] === '\n'
      if (cursor.take(/[ \t\r]*(?:\n|$)/y)) {
        if (isLineStart) this.lastHeader = undefined
        continue
      }
      if (isLineStart && found.lines.length > 0 && cursor.peek(RESPONSE)) break
      if (isLineStart && this.takeFromLineStart()) continue
      cursor.skipBlanks()
      this.takeFromLine()
      if (cursor.valuesLeft > 0) continue
      if (found.sections.length > 1 || found.lines.length > 0) break
      throw new PasteError(
        `The text has more than ${MAX_VALUES.toLocaleString('en')} values. Copy fewer requests.`,
      )
    }
    return found
  }
}

export const splitSections = (text: string): Sections => new Splitter(text).split()
