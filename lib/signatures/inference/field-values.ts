import type { Fields } from '../scheme/fields'
import { listFields, type Field } from '../scheme/list-fields'
import type { Selection, Source } from '../scheme/scheme'
import type { NamedValue } from './find-signatures'

/** No gateway signs the fields of a larger body, and each guess would take long. */
const MAX_BODY_BYTES = 256 * 1024
const FORM = /^[^\s=&{<]+=/

export type FieldSource = Pick<Selection, 'from' | 'path' | 'prefix'>

/** A sender chooses the names, and some would break a placeholder. */
export const fitsTemplate = ({ name }: { name: string }): boolean => /^[^\s{}|>\\]{1,200}$/.test(name)

/** By the body itself, since a paste can lack its content type. */
export function bodyFormat({ request, document, formDocument }: Fields): 'json' | 'form' | null {
  if (request.body.length > MAX_BODY_BYTES) return null
  if (document.isValid) return document.kind([]) === 'object' ? 'json' : null
  return formDocument.boundary || FORM.test(request.body.toString('latin1', 0, 200)) ? 'form' : null
}

/** The fields of a source in the order of the request, with nested ones flattened. */
export function fieldsIn(source: FieldSource, fields: Fields, signature: Source = {}): Field[] {
  const selection: Selection = { ...source, nested: 'flatten', order: 'sent', pair: '{value}', joiner: '' }
  return listFields(selection, fields, signature) ?? []
}

/** The values of a form or JSON body that a template can name. */
export function bodyValues(fields: Fields): NamedValue[] {
  const from = bodyFormat(fields)
  if (!from) return []
  return fieldsIn({ from }, fields)
    .filter((field) => fitsTemplate(field) && !field.steps?.some((step) => step.includes('.')))
    .map(({ name, value }) => ({ source: { [from]: name }, name, value: value.toString() }))
}
