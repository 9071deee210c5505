import type { JsonOutline } from './json-outline'

/** Values past these limits get no row, so that an outline stays small whatever its text holds. */
export interface RowLimits {
  /** Of each array. */
  elements: number
  levels: number
  /** Each level counts alone, so that the bulk of a body does not crowd out the fields around it. */
  valuesPerLevel: number
}

/** Turns values and closing brackets, in the order of the text, into the rows of an outline. */
export class RowWriter {
  private openRow = -1
  private depth = 0
  private ordinal = 0
  /** Open objects and arrays that have no row. */
  private skippedLevels = 0
  private readonly valueCounts: number[] = []

  constructor(
    readonly outline: JsonOutline,
    private readonly limits?: RowLimits,
  ) {}

  /** Without a key, `keyStart` and `keyEnd` equal `start`. */
  addValue(keyStart: number, keyEnd: number, start: number, end: number, opens: boolean): void {
    if (this.skippedLevels > 0 || !this.takeRoom(keyStart === start)) {
      if (this.skippedLevels === 0) this.ordinal++
      if (opens) this.skippedLevels++
      return
    }
    this.addRow(keyStart, keyEnd, start, end)
    if (!opens) return
    this.openRow = this.outline.rowCount - 1
    this.depth++
    this.ordinal = 0
  }

  close(start: number): void {
    if (this.skippedLevels > 0) {
      this.skippedLevels--
      return
    }
    const { outline, openRow } = this
    this.depth--
    if (this.ordinal > 0) this.addRow(start, start, start, start + 1)
    outline.valueEnds.set(openRow, start + 1)
    this.ordinal = outline.ordinals.get(openRow) + 1
    this.openRow = outline.parents.get(openRow)
  }

  private takeRoom(isElement: boolean): boolean {
    const { limits, depth } = this
    if (!limits) return true
    if (depth > limits.levels || (isElement && this.ordinal >= limits.elements)) return false
    const count = this.valueCounts[depth] ?? 0
    this.valueCounts[depth] = count + 1
    return count < limits.valuesPerLevel
  }

  private addRow(keyStart: number, keyEnd: number, start: number, end: number): void {
    const { outline } = this
    outline.starts.push(keyStart)
    outline.keyEnds.push(keyEnd)
    outline.valueStarts.push(start)
    outline.valueEnds.push(end)
    outline.parents.push(this.openRow)
    outline.depths.push(this.depth)
    outline.ordinals.push(this.ordinal++)
  }
}
