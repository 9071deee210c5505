import { IntList } from '../int-list'
import type { Span } from '../span'

export type JsonKind = 'object' | 'array' | 'string' | 'number' | 'literal' | 'close'

const KINDS: Record<string, JsonKind> = {
  '{': 'object',
  '[': 'array',
  '}': 'close',
  ']': 'close',
  '"': 'string',
  t: 'literal',
  f: 'literal',
  n: 'literal',
}

/**
 * A JSON text as rows: one for each value and one for each closing bracket. Rows are only offsets into the
 * text, so numbers, escapes and repeated keys stay as they were sent.
 */
export class JsonOutline {
  /** Where the row starts: at its key, if it has one. */
  readonly starts = new IntList()
  readonly keyEnds = new IntList()
  readonly valueStarts = new IntList()
  /** For an object or array, past its closing bracket. */
  readonly valueEnds = new IntList()
  /** The row that opens the enclosing object or array; -1 at the top. A closing row has its opening row. */
  readonly parents = new IntList()
  readonly depths = new IntList()
  /** The place among its siblings, from 0. A closing row has the number of children. */
  readonly ordinals = new IntList()

  constructor(readonly text: string) {}

  get rowCount(): number {
    return this.starts.length
  }

  kind(row: number): JsonKind {
    return KINDS[this.text.charAt(this.valueStarts.get(row))] ?? 'number'
  }

  keySpan(row: number): Span {
    return [this.starts.get(row), this.keyEnds.get(row)]
  }

  valueSpan(row: number): Span {
    return [this.valueStarts.get(row), this.valueEnds.get(row)]
  }

  /** The key with its escapes resolved; undefined outside an object. */
  key(row: number): string | undefined {
    const source = this.text.slice(...this.keySpan(row))
    return source ? (JSON.parse(source) as string) : undefined
  }

  /** The value exactly as it was sent. */
  source(row: number): string {
    return this.text.slice(...this.valueSpan(row))
  }

  /** A string's content; any other value as it was sent. */
  content(row: number): string {
    return this.kind(row) === 'string' ? (JSON.parse(this.source(row)) as string) : this.source(row)
  }

  /** The row of the closing bracket. Scalars and empty objects or arrays end on their own row. */
  lastRow(row: number): number {
    const kind = this.kind(row)
    return kind === 'object' || kind === 'array' ? this.starts.floorIndex(this.valueEnds.get(row) - 1) : row
  }

  childCount(row: number): number {
    const last = this.lastRow(row)
    return last === row ? 0 : this.ordinals.get(last)
  }

  /** The rows directly inside `row`, or with -1 those at the top. */
  *children(row: number): Generator<number> {
    const end = row < 0 ? this.rowCount : this.lastRow(row)
    for (let child = row + 1; child < end; child = this.lastRow(child) + 1) yield child
  }

  /** Whether a comma follows the value that ends on this row. */
  hasComma(row: number): boolean {
    return this.depths.get(row) > 0 && this.kind(row + 1) !== 'close'
  }

  /** As JavaScript and jq read it: `data.items[0]["unit price"]`. Empty at the top. */
  path(row: number, prefix = ''): string {
    const steps: string[] = []
    for (let at = row; this.parents.get(at) >= 0; at = this.parents.get(at)) {
      const key = this.key(at)
      if (key === undefined) steps.push(`[${this.ordinals.get(at)}]`)
      else steps.push(/^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`)
    }
    return (prefix + steps.reverse().join('')).replace(/^\./, '')
  }
}
