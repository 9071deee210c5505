import type { HeaderPair } from '@/lib/wire/request'
import { excerpt } from '@/lib/wire/text/byte-text'
import { Cursor, MAX_VALUES } from '../literal/cursor'
import { readValue, startsLiteral } from '../literal/read-literal'
import { isContainer, type Value } from '../literal/value'
import { PasteError } from '../paste'
import { isSignatureHeader } from '../record/to-headers'
import {
  isAtLabel,
  takeHeaderLine,
  takeHeaderPair,
  takeLabel,
  takeSignatureLine,
  type Label,
} from './read-labels'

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
const MAX_COMPARED_HEADERS = 1000

const LINE_END = /[ \t\r]*(?:\n|$)/y
const LINE_START = /[^\n]{0,300}/y
const REST_OF_LINE = /[^\r\n]*/y
const WORD = /(?:[\w.-]+(?:['"]\w)?|[^\n])[ \t]*/y
const CODE_FENCE = /```[^\n]*/y
const METHOD_AND_TARGET = /\b(POST|PUT|PATCH|GET|DELETE) ["']?((?:\/|https?:\/\/)[^\s"',]*)/
const RESPONSE = /(?:< )?HTTP\/\d(?:\.\d)? \d{3}|[#= -]{0,9}Response(?: headers| body)?:?\r?\n/iy
const END_OF_WRAPPED_SIGNATURE = /[\w+/]{1,200}={0,2}(?=\r?\n\r?\n)/y

/** Brackets that hold no data, though a request may stand inside or after them. */
const NOT_LITERALS = [
  /\[(?:POST|PUT|GET) /y, // [POST /hook]
  /&?\{(?:Method:|POST |PUT | \{)/y, // Go's whole request
  /\((?!b?['"]|object)/y, // (a remark)
  /\w{1,40}\((?![\d[{(]|b?['"]|stdClass)/y, // a call in a stack trace
]
/** A logger's `[Information]`. After a body's label it is Node's `[Object]`, which stands for the body. */
const TAG = /\[[A-Z]\w{1,40}\]/y

/** A form, XML, a JWT or a long run of base64 or hex. */
const UNQUOTED_BODY_START = /[\w.%[\]-]{1,100}=[^\s&]{0,9000}&|<[?a-z]|eyJ|[\w+/=%.-]{40}/y
const UNQUOTED_BODY = /<[^\r\n]*|\S*/y
const ASSIGNMENT_OR_ADDRESS = /[\w.]{1,40}=b?['"{[]|\S{0,99}@/y

/** A word in brackets is the logger's own. */
function isNoise(value: Value): boolean {
  if (!isContainer(value)) return value.kind === 'bare'
  return value.kind === 'list' && value.entries.length < 2 && !isContainer(value.entries[0]?.[1])
}

/** Splits a log or a page into header lines, literals and other text, in one pass. */
class Splitter {
  private readonly cursor: Cursor
  private readonly found: Sections
  /** The label that waits for its section. */
  private label?: Label
  /** The header on the line above. */
  private lastHeader?: HeaderPair

  constructor(text: string) {
    this.cursor = new Cursor(text)
    this.found = { text, sections: [], lines: [], requestLine: [] }
  }

  split(): Sections {
    const { cursor, found } = this
    for (let steps = 0; !cursor.isAtEnd && cursor.valuesLeft > 0; steps++) {
      if (steps > MAX_STEPS)
        throw new PasteError('The text is too long to search. Copy only the lines of the request.')
      const isLineStart = cursor.position === 0 || found.text[cursor.position - 1] === '\n'
      if (cursor.take(LINE_END)) {
        if (isLineStart) this.lastHeader = undefined
        continue
      }
      if (isLineStart && found.lines.length > 0 && cursor.peek(RESPONSE)) break
      if (isLineStart && this.takeWholeLine()) continue
      cursor.skipBlanks()
      this.takePartOfLine()
    }
    // A huge body after its headers is kept as text. Without headers, nothing is left to read.
    if (cursor.valuesLeft <= 0 && found.sections.length <= 1 && found.lines.length === 0)
      throw new PasteError(
        `The text has more than ${MAX_VALUES.toLocaleString('en')} values. Copy fewer requests.`,
      )
    return found
  }

  /** Takes a code fence, a header or a lone signature. Any other line is left to be read in parts. */
  private takeWholeLine(): boolean {
    const { cursor, found } = this
    if (cursor.take(CODE_FENCE)) return true
    if (this.label === 'body') return false
    if (this.addHeader(takeHeaderLine(cursor, this.lastHeader !== undefined))) return true
    this.refuseWrappedSignature()
    this.lastHeader = undefined

    const isFirst = found.lines.length === 0 && found.sections.every(({ value }) => !value)
    if (isFirst && this.addHeader(takeSignatureLine(cursor))) return true
    if (found.requestLine.length === 0) this.noteRequestLine()
    return false
  }

  /** Takes one literal, body, header, label or word. */
  private takePartOfLine(): void {
    const { cursor } = this
    if (this.isAtLiteral()) return this.takeLiteral()
    if (this.label === 'body') return this.takeText(REST_OF_LINE)
    if (this.addHeader(takeHeaderPair(cursor))) return
    if (cursor.peek(UNQUOTED_BODY_START) && !cursor.peek(ASSIGNMENT_OR_ADDRESS))
      return this.takeText(UNQUOTED_BODY)

    const label = takeLabel(cursor)
    if (label) this.label = label
    else cursor.take(WORD)
    // The first header may stand on its label's line.
    if (label === 'headers') this.addHeader(takeHeaderLine(cursor, this.lastHeader !== undefined))
  }

  private isAtLiteral(): boolean {
    const { cursor } = this
    if (this.label !== 'body' && cursor.peek(TAG)) return false
    return startsLiteral(cursor) && !NOT_LITERALS.some((pattern) => cursor.peek(pattern))
  }

  /** A signature header that comes a second time starts the next request. */
  private addHeader(pair: HeaderPair | undefined): boolean {
    if (!pair) return false
    const { lines } = this.found
    const current = lines.at(-1)
    const isRepeated =
      isSignatureHeader(pair) && current?.slice(0, MAX_COMPARED_HEADERS).some(([name]) => name === pair[0])
    if (!current || isRepeated) lines.push([pair])
    else current.push(pair)
    this.lastHeader = pair
    this.label = undefined
    return true
  }

  private noteRequestLine(): void {
    const line = this.cursor.peek(LINE_START)?.[0] ?? ''
    const [, method, target = ''] = METHOD_AND_TARGET.exec(line) ?? []
    if (method) this.found.requestLine.push([':method', method], [':path', target])
  }

  private refuseWrappedSignature(): void {
    const { cursor, lastHeader } = this
    if (!lastHeader || !isSignatureHeader(lastHeader)) return
    const rest = cursor.peek(END_OF_WRAPPED_SIGNATURE)?.[0]
    if (!rest || isAtLabel(cursor)) return
    const lineNumber = cursor.text.slice(0, cursor.position).split('\n').length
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
    if (label === 'body' || !isNoise(value))
      this.found.sections.push({ label, value, start, end: cursor.position, isBroken: cursor.isBroken })
    this.label = undefined
  }

  private takeText(pattern: RegExp): void {
    const start = this.cursor.position
    this.cursor.take(pattern)
    this.found.sections.push({ label: this.label, start, end: this.cursor.position, isBroken: false })
    this.label = undefined
  }
}

export const splitSections = (text: string): Sections => new Splitter(text).split()
