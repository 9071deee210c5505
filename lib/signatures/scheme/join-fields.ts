import { applyFilters, toBytes } from './filters'
import { compareText } from './form'
import type { Field } from './list-fields'
import type { Selection } from './scheme'
import { parseTemplate } from './template'

const INDEX = /^(?:0|[1-9]\d{0,8})$/

/** A run of digits sorts by its length first, so 2 comes before 10. */
const numbered = (digits: string): string => `0${String.fromCharCode(digits.length)}${digits}`

/** For each order that sorts, the text that a field is sorted by. */
const SORT_KEYS = {
  sorted: ({ name }) => name,
  ignoreCase: ({ name }) => name.toLowerCase(),
  natural: ({ name }) => name.replace(/\d+/g, numbered),
  // As JavaScript walks an object with sorted keys: indexes come first, by their value.
  levels: ({ name, steps = [name] }) =>
    steps.map((step) => (INDEX.test(step) ? `\u0001${numbered(step)}` : step)).join('\0'),
} satisfies Record<string, (field: Field) => string>

/** Repeats of a name move up to its first, as PHP gathers `name[]` into an array. */
function grouped(fields: Field[]): Field[] {
  const groups = new Map<string, Field[]>()
  for (const field of fields) {
    const group = groups.get(field.name) ?? []
    group.push(field)
    groups.set(field.name, group)
  }
  return [...groups.values()].flat()
}

/** Fields of one name keep the order of the request. */
export function orderFields(fields: Field[], order: Selection['order']): Field[] {
  if (order === 'sent') return fields
  if (order === 'grouped') return grouped(fields)
  return fields
    .map((field) => ({ field, key: SORT_KEYS[order](field) }))
    .sort((one, other) => compareText(one.key, other.key))
    .map(({ field }) => field)
}

/** The fields in order, each written as `pair` says, with the joiner between them. */
export function joinFields(
  fields: Field[],
  { order, pair, joiner }: Pick<Selection, 'order' | 'pair' | 'joiner'>,
): Buffer {
  const pieces = parseTemplate(pair).flatMap((group) => group.pieces)
  const values = orderFields(fields, order).flatMap(({ name, value }, index) => [
    index > 0 ? joiner : '',
    ...pieces.map((piece) =>
      typeof piece === 'string' ? piece : applyFilters(piece.field === 'name' ? name : value, piece.filters),
    ),
  ])
  const isText = values.every((value) => typeof value === 'string')
  return isText ? Buffer.from(values.join('')) : Buffer.concat(values.map(toBytes))
}
