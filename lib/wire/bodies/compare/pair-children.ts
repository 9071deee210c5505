import { diffArrays } from 'diff'
import type { JsonOutline } from '../json/json-outline'
import type { Work } from '../run-in-slices'

export type RowPair = [a: number | undefined, b: number | undefined]

const MAX_ALIGNED_ITEMS = 20_000
const MAX_ALIGNED_EDITS = 200

const zip = (a: number[], b: number[]): RowPair[] =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, index) => [a[index], b[index]])

export function* listChildren(outline: JsonOutline, row: number): Work<number[]> {
  const rows: number[] = []
  for (const child of outline.children(row)) if (rows.push(child) % 8192 === 0) yield
  return rows
}

/** Pairs the members of two objects by key; a repeated key pairs by its turn. */
export function* pairMembers(
  a: JsonOutline,
  b: JsonOutline,
  rowsA: number[],
  rowsB: number[],
): Work<RowPair[]> {
  const unpaired = new Map<string | undefined, number[]>()
  for (const [count, row] of rowsB.toReversed().entries()) {
    const key = b.key(row)
    if (!unpaired.get(key)?.push(row)) unpaired.set(key, [row])
    if (count % 4096 === 0) yield
  }
  const pairs: RowPair[] = []
  for (const row of rowsA) if (pairs.push([row, unpaired.get(a.key(row))?.pop()]) % 4096 === 0) yield
  return pairs.concat(
    zip(
      [],
      [...unpaired.values()].flat().sort((x, y) => x - y),
    ),
  )
}

/** Pairs the items of two arrays so that one inserted item does not shift all the rest; by place if that costs too much. */
export function pairItems(a: JsonOutline, b: JsonOutline, rowsA: number[], rowsB: number[]): RowPair[] {
  const edits =
    rowsA.length + rowsB.length <= MAX_ALIGNED_ITEMS &&
    diffArrays(
      rowsA.map((row) => a.source(row)),
      rowsB.map((row) => b.source(row)),
      { maxEditLength: MAX_ALIGNED_EDITS },
    )
  if (!edits) return zip(rowsA, rowsB)

  const pairs: RowPair[] = []
  let fromA = 0
  let fromB = 0
  let toA = 0
  let toB = 0
  const pairEdited = (): number => pairs.push(...zip(rowsA.slice(fromA, toA), rowsB.slice(fromB, toB)))
  for (const { added, removed, count } of edits) {
    if (removed) toA += count
    else if (added) toB += count
    else {
      pairEdited()
      fromA = toA += count
      fromB = toB += count
    }
  }
  pairEdited()
  return pairs
}
