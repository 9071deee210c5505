import { clip } from '@/lib/signatures/providers/clip'
import { FormDocument } from '@/lib/signatures/scheme/form'
import type { Field } from '@/lib/signatures/scheme/list-fields'
import type { Candidate, SearchContext } from '../fault'
import { hasField, type Piece } from '../pieces'
import { listOf } from '../words'
import { byText } from './orderings'

export type Pair = [name: string, value: string]

/** Each fault holds a copy of the form. */
const MAX_BYTES = 64 * 1024

export const byName = ([one]: Pair, [other]: Pair): number => byText(one, other)

/** As `{sortedForm}` orders them: by name, and the values of a repeated name by value. */
export const sortFields = (pairs: Pair[]): Pair[] =>
  pairs.toSorted((one, other) => byName(one, other) || byText(one[1], other[1]))

/** Such as "fields amount and note". */
export function namesOf(names: string[]): string {
  const distinct = [...new Set(names.map((name) => clip(name, 40)))]
  return `${distinct.length > 1 ? 'fields' : 'field'} ${listOf(distinct.slice(0, 6))}`
}

/** Values that are signed one by one. */
export interface SignedValues {
  /** Decoded, in the order of arrival. */
  pairs: Pair[]
  /** The change that signs other fields, sorted and joined as the scheme does. */
  withFields: (pairs: Pair[]) => Partial<Candidate>
}

export interface SortedForm extends SignedValues {
  /** The change that signs something else in the form's place. */
  replacedBy: (piece: Piece) => Partial<Candidate>
}

/** Null unless the scheme signs `{fields}`. */
export function selectedFieldsOf({ start: { fieldList } }: SearchContext): SignedValues | null {
  if (!fieldList) return null
  // A field that stays as it is keeps its bytes, which need not be UTF-8.
  const originals = new Map<Pair, Field>(fieldList.map((field) => [[field.name, String(field.value)], field]))
  const steps = new Map(fieldList.map((field) => [field.name, field.steps]))
  const toField = (pair: Pair): Field =>
    originals.get(pair) ?? { name: pair[0], value: pair[1], steps: steps.get(pair[0]) }
  return { pairs: [...originals.keys()], withFields: (pairs) => ({ fieldList: pairs.map(toField) }) }
}

/** Null unless the scheme signs `{sortedForm}`. */
export function sortedFormOf({ start: { pieces, body } }: SearchContext): SortedForm | null {
  const at = pieces.findIndex((piece) => hasField([piece], 'sortedForm'))
  const form = at >= 0 && body.length <= MAX_BYTES && new FormDocument({ headers: [], body }).urlEncoded
  if (!form) return null
  const replacedBy = (piece: Piece): Partial<Candidate> => ({ pieces: pieces.with(at, piece) })
  return {
    pairs: form.map(({ name, value }) => [name, value]),
    replacedBy,
    withFields: (pairs) => replacedBy(sortFields(pairs).flat().join('')),
  }
}
