import type { JsonOutline } from '../json/json-outline'
import { outlineEmbeddedJson, outlineJson } from '../json/outline-json'
import { isMaskedString, type Slicer } from '../mask/mask-slices'
import type { Body } from '../read-body'
import type { Work } from '../run-in-slices'
import { listChildren, pairItems, pairMembers, type RowPair } from './pair-children'

export interface Change {
  path: string
  /** `respelled`: the same value in other characters, such as 4000.0 and 4000. `reordered`: the same keys. */
  kind: 'added' | 'removed' | 'changed' | 'respelled' | 'reordered'
  a?: string
  b?: string
}

export interface StructureComparison {
  changes: Change[]
  /** False if it stopped at `MAX_CHANGES` or `MAX_DEPTH`. */
  complete: boolean
}

interface Side {
  outline: JsonOutline
  slice: Slicer
}

export const MAX_CHANGES = 500
const MAX_DEPTH = 200
const MAX_VALUE_CHARS = 600

/** Digits and exponent without the zeros that say nothing, so that no number is rounded on the way. */
function normalNumber(source: string): string {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(source) ?? []
  const digits = (whole + fraction).replace(/^0+/, '')
  let length = digits.length
  while (digits[length - 1] === '0') length--
  const power = Number(exponent) - fraction.length + digits.length - length
  return length === 0 ? '0' : `${sign}${digits.slice(0, length)}e${power}`
}

function show({ outline, slice }: Side, row: number): string {
  const [start, end] = outline.valueSpan(row)
  return end - start > MAX_VALUE_CHARS ? `${slice(start, start + MAX_VALUE_CHARS)}…` : slice(start, end)
}

/** A form is compared as the JSON object with the same fields. */
function* outlineOf({ formatted }: Body): Work<JsonOutline | undefined> {
  if (formatted?.format === 'json') return formatted.outline
  if (formatted?.format !== 'form') return undefined
  const members = formatted.fields.map(
    ({ name, value }) => `${JSON.stringify(name)}:${JSON.stringify(value)}`,
  )
  return (yield* outlineJson(`{${members.join()}}`)).outline
}

/** Lists the values that differ between two JSON or form bodies; undefined for other formats. */
export function* compareStructure(
  bodyA: Body,
  bodyB: Body,
  slices: (text: string) => Slicer,
): Work<StructureComparison | undefined> {
  const result: StructureComparison = { changes: [], complete: true }
  const sideOf = (outline: JsonOutline): Side => ({ outline, slice: slices(outline.text) })

  function* compareChildren(
    a: Side,
    b: Side,
    rowA: number,
    rowB: number,
    prefix: string,
    depth: number,
  ): Work<void> {
    const rows = [yield* listChildren(a.outline, rowA), yield* listChildren(b.outline, rowB)] as const
    const isObject = rowA >= 0 && a.outline.kind(rowA) === 'object'
    const pairs = isObject
      ? yield* pairMembers(a.outline, b.outline, ...rows)
      : pairItems(a.outline, b.outline, ...rows)
    const shared = pairs.flatMap(([inA, inB]) => (inA === undefined || inB === undefined ? [] : inB))
    if (shared.some((row, index) => row < (shared[index - 1] ?? -1))) {
      result.changes.push({ path: a.outline.path(rowA, prefix), kind: 'reordered' })
    }
    for (const pair of pairs) {
      if (result.changes.length >= MAX_CHANGES) {
        result.complete = false
        return
      }
      yield* compareValues(a, b, pair, prefix, depth + 1)
    }
  }

  function* compareValues(
    a: Side,
    b: Side,
    [rowA, rowB]: RowPair,
    prefix: string,
    depth: number,
  ): Work<void> {
    yield
    const report = (kind: Change['kind']): void => {
      result.changes.push({
        path: rowB === undefined ? a.outline.path(rowA ?? 0, prefix) : b.outline.path(rowB, prefix),
        kind,
        a: rowA === undefined ? undefined : show(a, rowA),
        b: rowB === undefined ? undefined : show(b, rowB),
      })
    }
    if (rowA === undefined) return report('added')
    if (rowB === undefined) return report('removed')
    if (a.outline.source(rowA) === b.outline.source(rowB)) return
    const kind = a.outline.kind(rowA)
    if (kind !== b.outline.kind(rowB)) return report('changed')
    if (depth > MAX_DEPTH) {
      result.complete = false
      return report('changed')
    }
    if (kind === 'object' || kind === 'array') return yield* compareChildren(a, b, rowA, rowB, prefix, depth)

    const contentA = a.outline.content(rowA)
    const contentB = b.outline.content(rowB)
    const isSame =
      kind === 'number' ? normalNumber(contentA) === normalNumber(contentB) : contentA === contentB
    if (isSame) return report('respelled')
    const innerA = outlineEmbeddedJson(contentA)
    const innerB = outlineEmbeddedJson(contentB)
    const before = result.changes.length
    if (innerA && innerB && !isMaskedString(a.slice, a.outline.valueStarts.get(rowA))) {
      yield* compareChildren(sideOf(innerA), sideOf(innerB), -1, -1, b.outline.path(rowB, prefix), depth)
    }
    if (result.changes.length === before) report('changed')
  }

  const outlineA = yield* outlineOf(bodyA)
  const outlineB = yield* outlineOf(bodyB)
  if (!outlineA || !outlineB) return undefined
  yield* compareChildren(sideOf(outlineA), sideOf(outlineB), -1, -1, '', 0)
  return result
}
