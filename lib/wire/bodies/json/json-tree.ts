import { IntList } from '../int-list'
import type { JsonOutline } from './json-outline'
import { MAX_EMBEDDED_CHARS, outlineEmbeddedJson } from './outline-json'

/** A row of one outline, as a line of the tree. */
export interface JsonLine {
  tree: JsonTree
  row: number
}

export interface VisibleLines {
  count: number
  at: (index: number) => JsonLine
  /** -1 if the line is folded away. */
  indexOf: (line: JsonLine) => number
}

/** Which rows of an outline are open. A string that holds JSON opens into a tree of its own. */
export class JsonTree {
  /** Rows that are not as they would be by default. */
  #toggled = new Set<number>()
  #openDepth = Infinity
  readonly #embedded = new Map<number, JsonTree | undefined>()

  constructor(
    readonly outline: JsonOutline,
    /** The string that this tree was unfolded from. */
    readonly host?: JsonLine,
  ) {}

  depth(row: number): number {
    return this.outline.depths.get(row) + (this.host ? this.host.tree.depth(this.host.row) + 1 : 0)
  }

  path(row: number): string {
    return this.outline.path(row, this.host?.tree.path(this.host.row))
  }

  embedded(row: number): JsonTree | undefined {
    const [start, end] = this.outline.valueSpan(row)
    if (end - start > MAX_EMBEDDED_CHARS) return undefined
    if (!/^"(?: |\\[nrt])*[[{]/.test(this.outline.text.slice(start, start + 32))) return undefined
    if (!this.#embedded.has(row)) {
      const outline = outlineEmbeddedJson(this.outline.content(row))
      this.#embedded.set(row, outline && new JsonTree(outline, { tree: this, row }))
    }
    return this.#embedded.get(row)
  }

  canOpen(row: number): boolean {
    return this.outline.childCount(row) > 0 || this.embedded(row) !== undefined
  }

  isOpen(row: number): boolean {
    const isContainer = this.outline.depths.get(row + 1) > this.outline.depths.get(row)
    const byDefault = isContainer && this.outline.depths.get(row) < this.#openDepth
    return byDefault !== this.#toggled.has(row)
  }

  setOpen(row: number, open: boolean): void {
    if (!this.canOpen(row) || this.isOpen(row) === open) return
    if (!this.#toggled.delete(row)) this.#toggled.add(row)
  }

  /** Opens every object and array above `depth`, and closes all else. */
  openTo(depth: number): void {
    this.#openDepth = depth
    this.#toggled = new Set()
  }

  /** Opens what encloses `row`, and shows a string as it was sent. */
  reveal(row: number): void {
    if (this.outline.kind(row) === 'string') this.setOpen(row, false)
    for (let at = this.outline.parents.get(row); at >= 0; at = this.outline.parents.get(at))
      this.setOpen(at, true)
  }

  /** Lists the lines as runs of neighbouring rows, so the cost follows the number of folds, not of rows. */
  visibleLines(): VisibleLines {
    const runs: (JsonLine & { count: number })[] = []
    this.#collectRuns(runs)
    const firstIndexes = new IntList()
    let count = 0
    for (const run of runs) {
      firstIndexes.push(count)
      count += run.count
    }
    return {
      count,
      at: (index) => {
        const place = firstIndexes.floorIndex(index)
        const run = runs[place] ?? { tree: this, row: 0 }
        return { tree: run.tree, row: run.row + index - firstIndexes.get(place) }
      },
      indexOf: ({ tree, row }) => {
        const place = runs.findIndex(
          (run) => run.tree === tree && row >= run.row && row < run.row + run.count,
        )
        return place < 0 ? -1 : firstIndexes.get(place) + row - (runs[place]?.row ?? 0)
      },
    }
  }

  #collectRuns(runs: (JsonLine & { count: number })[]): void {
    const { outline } = this
    const breaks = this.#openDepth === Infinity ? [...this.#toggled].sort((a, b) => a - b) : undefined
    let first = 0
    for (let row = 0, place = 0; row < outline.rowCount; row++) {
      if (breaks) {
        while ((breaks[place] ?? Infinity) < row) place++
        row = breaks[place] ?? outline.rowCount
        if (row === outline.rowCount) break
      }
      const open = this.isOpen(row)
      const inner = open ? this.#embedded.get(row) : undefined
      const last = open ? row : outline.lastRow(row)
      if (!inner && last === row) continue
      runs.push({ tree: this, row: first, count: row + 1 - first })
      if (inner) inner.#collectRuns(runs)
      row = last
      first = last + 1
    }
    if (first < outline.rowCount) runs.push({ tree: this, row: first, count: outline.rowCount - first })
  }
}
