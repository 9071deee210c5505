import { isUtf8 } from 'node:buffer'
import type { JsonKind, JsonOutline } from '@/lib/wire/bodies/json/json-outline'
import { MAX_NESTING, outlineJson, type JsonReading } from '@/lib/wire/bodies/json/outline-json'
import type { RowLimits } from '@/lib/wire/bodies/json/row-writer'
import { runAtOnce, runInSlices, type Work } from '@/lib/wire/bodies/run-in-slices'
import type { Span } from '@/lib/wire/bodies/span'

/** Up to this size, `JSON.parse` is quicker than an outline, which is then needed only for numbers. */
const MAX_PARSED_BYTES = 64 * 1024
/** Up to this size, every value can be read. */
export const SMALL_JSON_BYTES = 1024 * 1024
const LARGE_JSON_LIMITS: RowLimits = { elements: 100, levels: 16, valuesPerLevel: 20_000 }
/** No path names a longer key, and V8 hashes very long strings by their length alone. */
const MAX_KEY_BYTES = 8192
const SNIFFED_BYTES = 256
const INDEX = /^(?:0|[1-9]\d*)$/

interface Members {
  rows: Map<string, number>
  /** Whether some have no row. */
  isCut: boolean
}

/** Each byte that is not UTF-8 grows threefold as text, in every copy that a message or a claim makes of it. */
export const isLargeBinary = (bytes: Buffer): boolean => bytes.length > SMALL_JSON_BYTES && !isUtf8(bytes)
export const LARGE_BINARY = 'a value or form of over 1 MiB that is not UTF-8'

function parseOrNull(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : null
  } catch {
    return null
  }
}

function valueAt(root: unknown, steps: string[]): unknown {
  let node = root
  for (const step of steps) {
    if (typeof node !== 'object' || node === null || !Object.hasOwn(node, step)) return undefined
    node = (node as Record<string, unknown>)[step]
  }
  return node
}

/**
 * A JSON body whose values are read as the text that was sent. It is read through an outline, since parsing builds
 * every value: a gigabyte for 32 MiB of `{}`. As in `JSON.parse`, the last of a repeated key counts.
 */
export class JsonDocument {
  /** Set once a limit may have hidden a value that was asked for. It completes "The body has …". */
  passedLimit?: string
  private readonly bomBytes: number
  private parsed?: unknown
  private reading?: JsonReading | null
  private outlined?: JsonOutline | null
  private readonly members = new Map<number, Members>()
  private readonly texts = new Map<number, string>()

  constructor(private readonly bytes: Buffer) {
    this.bomBytes = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0
  }

  private *read(): Work<JsonReading | null> {
    const start = this.bytes.toString('latin1', this.bomBytes, SNIFFED_BYTES)
    if (!/^\s*(?:[[{]|$)/.test(start)) return null
    const text = this.bytes.toString('latin1', this.bomBytes)
    const limits = this.bytes.length > SMALL_JSON_BYTES ? LARGE_JSON_LIMITS : undefined
    return /^\s*[[{]/.test(text) ? yield* outlineJson(text, limits) : null
  }

  /** Outlines a large body in slices, between which other requests run. Otherwise the first read does it at once. */
  async prepare(): Promise<void> {
    if (this.bytes.length > SMALL_JSON_BYTES) this.reading ??= await runInSlices(this.read())
  }

  /** Of the body at one character a byte, so its offsets are those of the bytes. Null unless it is valid. */
  private get outline(): JsonOutline | null {
    if (this.outlined !== undefined) return this.outlined
    const { outline, isTooDeep } = this.reading ?? runAtOnce(this.read()) ?? {}
    if (isTooDeep) this.passedLimit = `JSON nested more than ${MAX_NESTING.toLocaleString('en')} levels deep`
    this.outlined = outline && outline.lastRow(0) === outline.rowCount - 1 ? outline : null
    return this.outlined
  }

  get isValid(): boolean {
    return this.outline !== null
  }

  kind(steps: string[]): JsonKind | undefined {
    const row = this.find(steps)
    return row < 0 ? undefined : this.outline?.kind(row)
  }

  /** How many elements or members there are; 0 for any other value. */
  count(steps: string[]): number {
    const row = this.find(steps)
    return row < 0 ? 0 : (this.outline?.childCount(row) ?? 0)
  }

  /** The keys of an object, or the indexes of an array. */
  keys(steps: string[]): string[] {
    const row = this.find(steps)
    return row < 0 || !this.outline ? [] : [...this.membersOf(this.outline, row).rows.keys()]
  }

  /** Where the value stands in the body, in bytes. */
  span(steps: string[]): Span | undefined {
    const row = this.find(steps)
    if (row < 0 || !this.outline) return undefined
    const [start, end] = this.outline.valueSpan(row)
    return [start + this.bomBytes, end + this.bomBytes]
  }

  /** A string, number or boolean as text. `4000.0` and integers beyond 2^53 stay as they are. */
  text(steps: string[]): string | undefined {
    if (this.bytes.length <= MAX_PARSED_BYTES) {
      if (this.parsed === undefined) this.parsed = parseOrNull(this.bytes.toString('utf8', this.bomBytes))
      const value = valueAt(this.parsed, steps)
      if (typeof value === 'string' || typeof value === 'boolean') return String(value)
      if (typeof value !== 'number') return undefined
    }
    const { outline } = this
    const row = this.find(steps)
    if (row < 0 || !outline) return undefined
    const kind = outline.kind(row)
    if (kind === 'object' || kind === 'array') return undefined
    const [start, end] = outline.valueSpan(row)
    if (
      !this.texts.has(row) &&
      isLargeBinary(this.bytes.subarray(this.bomBytes + start, this.bomBytes + end))
    ) {
      this.passedLimit = LARGE_BINARY
      return undefined
    }
    const text = this.texts.get(row) ?? this.decode(outline, [start, end])
    this.texts.set(row, text)
    return kind === 'literal' && text === 'null' ? undefined : text
  }

  /** A string's content, or a bare token. It is a copy, so a stored id does not keep the whole body alive. */
  private decode(outline: JsonOutline, [start, end]: Span): string {
    const read = (margin: number): string =>
      this.bytes.toString('utf8', this.bomBytes + start + margin, this.bomBytes + end - margin)
    if (outline.text[start] !== '"') return read(0)
    return outline.text.slice(start, end).includes('\\') ? (JSON.parse(read(0)) as string) : read(1)
  }

  private membersOf(outline: JsonOutline, row: number): Members {
    const known = this.members.get(row)
    if (known) return known
    const rows = new Map<string, number>()
    let count = 0
    for (const child of outline.children(row)) {
      const [start, end] = outline.keySpan(child)
      if (start === end) rows.set(String(count), child)
      else if (end - start <= MAX_KEY_BYTES) {
        const key = outline.text.slice(start + 1, end - 1)
        rows.set(/[\\\x80-\xff]/.test(key) ? this.decode(outline, [start, end]) : key, child)
      }
      count++
    }
    const members = { rows, isCut: count < outline.childCount(row) }
    this.members.set(row, members)
    return members
  }

  /** The row of a path, or -1. */
  private find(steps: string[]): number {
    const { outline } = this
    if (!outline) return -1
    let row = 0
    for (const step of steps) {
      const { rows, isCut } = this.membersOf(outline, row)
      const child = rows.get(step)
      if (isCut) this.noteCut(outline, row, step, child !== undefined)
      if (child === undefined) return -1
      row = child
    }
    return row
  }

  private noteCut(outline: JsonOutline, row: number, step: string, isFound: boolean): void {
    const isUnreadElement = !isFound && INDEX.test(step) && Number(step) < outline.childCount(row)
    // The unread part of an object can repeat a key that was found, and the app would take that one.
    if (outline.kind(row) === 'object' || isUnreadElement)
      this.passedLimit = 'more JSON values than are read in a body over 1 MiB'
  }
}
