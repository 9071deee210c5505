import { findSensitiveFields, isSensitiveName } from './find-sensitive-fields'
import { findSensitiveShapes } from './find-sensitive-shapes'

export const MASK = '•'

/** One flag for each UTF-16 unit of `text`: 1 where it is to be hidden. */
export function flagSensitive(text: string): Uint8Array {
  const flags = new Uint8Array(text.length)
  for (const [start, end] of [...findSensitiveShapes(text), ...findSensitiveFields(text)]) {
    flags.fill(1, start, end)
  }
  return flags
}

/**
 * Hides card numbers, phone numbers, e-mail addresses and credentials. Length and line ends stay,
 * so an offset into the text is also one into the result.
 */
export function maskText(text: string): string {
  const flags = flagSensitive(text)
  if (!flags.includes(1)) return text
  return text.replace(/[^\r\n]/g, (unit, offset: number) => (flags[offset] ? MASK : unit))
}

/** Masks the value of a header or field: wholly if its name is sensitive. */
export function maskField(name: string, value: string): string {
  return isSensitiveName(name) ? MASK.repeat(value.length) : maskText(value)
}
