import { FormDocument } from '@/lib/signatures/scheme/form'
import type { Candidate, SearchContext } from '../fault'
import { hasField, type Piece } from '../pieces'
import { byText } from './orderings'

export type Pair = [name: string, value: string]

/** Each fault holds a copy of the form. */
const MAX_BYTES = 64 * 1024

export const byName = ([one]: Pair, [other]: Pair): number => byText(one, other)

/** As `{sortedForm}` orders them: by name, and the values of a repeated name by value. */
export const sortFields = (pairs: Pair[]): Pair[] =>
  pairs.toSorted((one, other) => byName(one, other) || byText(one[1], other[1]))

export interface SortedForm {
  /** Decoded, in the order of arrival. */
  pairs: Pair[]
  /** The change that signs something else in the form's place. */
  replacedBy: (piece: Piece) => Partial<Candidate>
  /** The change that signs other fields, sorted and joined as the scheme does. */
  withFields: (pairs: Pair[]) => Partial<Candidate>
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
