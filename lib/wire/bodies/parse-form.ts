import { knownCharset } from './decode-body'
import type { Work } from './run-in-slices'

export interface FormField {
  name: string
  value: string
}

export const MAX_FORM_FIELDS = 100_000
const SLICE_BYTES = 256 * 1024
const AMPERSAND = 0x26
const EQUALS = 0x3d
const PERCENT = 0x25
const PLUS = 0x2b
const SPACE = 0x20

/** Negative for any other byte, also after it is joined with a second digit. */
function hexDigit(byte = 0): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30
  const lower = byte | 0x20
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -256
}

/** Resolves the escapes in place, which works since the result is never longer. */
function* unescapeBytes(bytes: Uint8Array): Work<Uint8Array> {
  let length = 0
  for (let at = 0; at < bytes.length;) {
    if (at > 0) yield
    for (const sliceEnd = Math.min(at + SLICE_BYTES, bytes.length); at < sliceEnd; at++) {
      const byte = bytes[at] ?? 0
      const escaped = byte === PERCENT ? hexDigit(bytes[at + 1]) * 16 + hexDigit(bytes[at + 2]) : -1
      if (escaped < 0) bytes[length++] = byte === PLUS ? SPACE : byte
      else {
        bytes[length++] = escaped
        at += 2
      }
    }
  }
  return bytes.subarray(0, length)
}

/** The pairs as they are written, empty ones too. */
function splitForm(bytes: Uint8Array, maxFields: number): Uint8Array[] | undefined {
  const pairs: Uint8Array[] = []
  for (let start = 0; start < bytes.length;) {
    if (pairs.length === maxFields) return undefined
    const next = bytes.indexOf(AMPERSAND, start)
    const end = next < 0 ? bytes.length : next
    pairs.push(bytes.subarray(start, end))
    start = end + 1
  }
  return pairs
}

/**
 * Reads `application/x-www-form-urlencoded` in order, repeats included. `URLSearchParams` would do, but knows
 * only UTF-8, cannot pause, and takes seconds on megabytes of `+`. Gives undefined past `maxFields`.
 */
export function* parseForm(
  bytes: Uint8Array,
  charset?: string,
  maxFields = MAX_FORM_FIELDS,
): Work<FormField[] | undefined> {
  const pairs = splitForm(new Uint8Array(bytes), maxFields)
  if (!pairs) return undefined
  const decoder = new TextDecoder(charset === undefined ? 'utf-8' : knownCharset(charset), {
    ignoreBOM: true,
  })
  const fields: FormField[] = []
  for (const pair of pairs) {
    if (pair.length === 0) continue
    const found = pair.indexOf(EQUALS)
    const equals = found < 0 ? pair.length : found
    fields.push({
      name: decoder.decode(yield* unescapeBytes(pair.subarray(0, equals))),
      value: decoder.decode(yield* unescapeBytes(pair.subarray(equals + 1))),
    })
    if (fields.length % 512 === 0) yield
  }
  return fields
}
