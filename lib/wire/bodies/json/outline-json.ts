import { runAtOnce, type Work } from '../run-in-slices'
import { JsonOutline } from './json-outline'
import { codeAt, QUOTE, skipScalar, skipString, skipWhitespace } from './json-tokens'
import { RowWriter, type RowLimits } from './row-writer'

export type JsonReading =
  | { outline: JsonOutline; problem?: undefined; isTooDeep?: undefined }
  | { outline?: undefined; problem: string; isTooDeep?: boolean }

const MAX_ROWS = 4_000_000
export const MAX_NESTING = 250_000
export const MAX_EMBEDDED_CHARS = 2_000_000
const VALUES_PER_SLICE = 4096

const COMMA = 0x2c
const COLON = 0x3a
const OPEN_ARRAY = 0x5b
const CLOSE_ARRAY = 0x5d
const OPEN_OBJECT = 0x7b
const CLOSE_OBJECT = 0x7d

function describeFault(text: string, offset: number, expected: string): JsonReading {
  if (offset >= text.length) return { problem: `Not valid JSON: it ends where ${expected} should follow.` }
  let line = 1
  let lineStart = 0
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++
    lineStart = at + 1
  }
  return {
    problem: `Not valid JSON: expected ${expected} at line ${line}, column ${offset - lineStart + 1}.`,
  }
}

/** Reads the text a value at a time. Each step gives undefined to go on, and otherwise the result. */
class JsonReader {
  private offset: number
  /** The bracket that closes the innermost object or array, or 0 at the top. */
  private closer = 0
  private readonly outerClosers: number[] = []

  constructor(
    private readonly text: string,
    private readonly rows: RowWriter,
  ) {
    this.offset = text.startsWith('\ufeff') ? 1 : 0
  }

  readSlice(): JsonReading | undefined {
    for (let count = 0; count < VALUES_PER_SLICE; count++) {
      const result = this.readValue()
      if (result) return result
    }
    const isFull = this.rows.outline.rowCount > MAX_ROWS
    return isFull ? { problem: 'This JSON has too many values to lay out.' } : undefined
  }

  /** A value with its key. Of an object or array, only the opening bracket. */
  private readValue(): JsonReading | undefined {
    const { text } = this
    const keyStart = skipWhitespace(text, this.offset)
    let keyEnd = keyStart
    let start = keyStart
    if (this.closer === CLOSE_OBJECT) {
      if (codeAt(text, keyStart) === QUOTE) keyEnd = skipString(text, keyStart)
      if (keyEnd === keyStart) return describeFault(text, keyStart, 'a key in double quotes')
      const colon = skipWhitespace(text, keyEnd)
      if (codeAt(text, colon) !== COLON) return describeFault(text, colon, 'a colon')
      start = skipWhitespace(text, colon + 1)
    }
    const code = codeAt(text, start)
    const opens = code === OPEN_OBJECT || code === OPEN_ARRAY
    this.offset = opens ? start + 1 : skipScalar(text, start)
    if (this.offset === start) return describeFault(text, start, 'a value')
    this.rows.addValue(keyStart, keyEnd, start, this.offset, opens)
    if (!opens) return this.readToNextValue()

    if (this.outerClosers.push(this.closer) > MAX_NESTING) {
      const problem = `This JSON is nested more than ${MAX_NESTING.toLocaleString('en')} levels deep.`
      return { problem, isTooDeep: true }
    }
    this.closer = code === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY
    this.offset = skipWhitespace(text, this.offset)
    return codeAt(text, this.offset) === this.closer ? this.readToNextValue() : undefined
  }

  /** Closing brackets, up to a comma or the top. */
  private readToNextValue(): JsonReading | undefined {
    const { text } = this
    while (this.closer !== 0) {
      const start = skipWhitespace(text, this.offset)
      const code = codeAt(text, start)
      this.offset = start + 1
      if (code === COMMA) return undefined
      if (code !== this.closer)
        return describeFault(text, start, `a comma or ${String.fromCharCode(this.closer)}`)
      this.rows.close(start)
      this.closer = this.outerClosers.pop() ?? 0
    }
    const next = skipWhitespace(text, this.offset)
    if (next === text.length) return { outline: this.rows.outline }
    for (let at = this.offset; at < next; at++) if (text[at] === '\n') return undefined
    return describeFault(text, next, 'the end')
  }
}

/**
 * Outlines strict JSON, or several values on lines of their own. With `limits`, the whole text is still checked,
 * and `childCount` still counts the values that have no row.
 */
export function* outlineJson(text: string, limits?: RowLimits): Work<JsonReading> {
  const reader = new JsonReader(text, new RowWriter(new JsonOutline(text), limits))
  for (; ; yield) {
    const result = reader.readSlice()
    if (result) return result
  }
}

export function looksLikeJson(text: string): boolean {
  return /^\s*[[{]/.test(text.slice(0, 4096))
}

/** The outline of a string or form value that is itself a JSON object or array. */
export function outlineEmbeddedJson(text: string): JsonOutline | undefined {
  if (text.length > MAX_EMBEDDED_CHARS || !looksLikeJson(text)) return undefined
  return runAtOnce(outlineJson(text)).outline
}
