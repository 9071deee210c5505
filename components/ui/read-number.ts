import { ApiError } from './api-error'

/** The number in a field, or null if it is empty. Anything else is refused, since JSON would send NaN as null. */
export function readNumber(text: string, path: string): number | null {
  const typed = text.trim()
  if (typed === '') return null
  if (/^\d+(\.\d+)?$/.test(typed)) return Number(typed)
  const message = 'Enter a plain number, without a unit or separators'
  throw new ApiError(400, 'invalid_request', message, [{ path, message }])
}
