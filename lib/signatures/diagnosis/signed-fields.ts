import type { Fields } from '../scheme/fields'
import { joinFields, orderFields } from '../scheme/join-fields'
import { listFields, type Field } from '../scheme/list-fields'
import type { Scheme, Selection } from '../scheme/scheme'

/** Many faults list the fields anew or hold a copy of the list, so past these limits the fields are not varied. */
const MAX_BODY_BYTES = 256 * 1024
const MAX_FIELDS = 1000

/** How a candidate makes `{fields}`. Where it has no rule of its own, the scheme's holds. */
export interface FieldRules {
  /** In the order of arrival, the empty ones included. */
  fieldList?: Field[]
  keepsField?: (field: Field) => boolean
  sortFields?: (fields: Field[]) => Field[]
  fieldFormat?: Partial<Pick<Selection, 'pair' | 'joiner'>>
}

export const isFilled = ({ value }: Field): boolean => value.length > 0

/** The `fieldList` of a scheme, or of one that selects a little differently. Undefined if there is none to vary. */
export function fieldListOf(
  { fields: selection, signature }: Pick<Scheme, 'fields' | 'signature'>,
  fields: Fields,
  change?: Partial<Selection>,
): Field[] | undefined {
  if (!selection || fields.request.body.length > MAX_BODY_BYTES) return undefined
  const list = listFields({ ...selection, ...change, empty: 'keep' }, fields, signature)
  return list?.length && list.length <= MAX_FIELDS ? list : undefined
}

export function writeFields(selection: Selection, rules: FieldRules): Buffer {
  const { fieldList = [], sortFields, fieldFormat } = rules
  const keepsField = rules.keepsField ?? (selection.empty === 'drop' ? isFilled : undefined)
  const kept = keepsField ? fieldList.filter(keepsField) : fieldList
  const sorted = sortFields ? sortFields(kept) : orderFields(kept, selection.order)
  return joinFields(sorted, { ...selection, ...fieldFormat, order: 'sent' })
}
