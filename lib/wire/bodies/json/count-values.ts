import { skipString } from './json-tokens'

/** Far above any real record. `JSON.parse` and a schema's errors cost up to a kilobyte for each value. */
export const MAX_PARSED_VALUES = 250_000

/** Whether JSON is too costly to parse, by its commas and opening brackets. It need not be valid. */
export function hasTooManyValues(text: string): boolean {
  if (text.length <= MAX_PARSED_VALUES) return false
  let count = 0
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '"') {
      const end = skipString(text, at)
      // A parser stops here too.
      if (end === at) return false
      at = end - 1
    } else if ((character === ',' || character === '[' || character === '{') && ++count > MAX_PARSED_VALUES) {
      return true
    }
  }
  return false
}
