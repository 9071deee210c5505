import { invalidField } from './api-error'

/** The number in a field, or null if it is empty. Anything else is refused, since JSON would send NaN as null. */
export function readNumber(text: string, path: string): number | null {
  const typed = text.trim()
  if (typed === '') return null
  if (/^\d+(\.\d+)?$/.test(typed)) return Number(typed)
  throw invalidField(path, 'Enter a plain number, without a unit or separators')
}
