import { knownCharset } from './decode-body'
import type { Work } from './run-in-slices'

export interface FormField {
  name: string
  value: string
}

export const MAX_FORM_FIELDS = 100_000
const AMPERSAND = 0x26
const EQUALS = 0x3d
const PERCENT = 0x25
const PLUS = 0x2b
const SPACE = 0x20

function hexDigit(byte = 0): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30
  const lower = byte | 0x20
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : NaN
}

function* unescapeBytes(bytes: Uint8Array): Work<Uint8Array> {
  const plain = new Uint8Array(bytes.length)
  let length = 0
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0
    const escaped = byte === PERCENT ? hexDigit(bytes[at + 1]) * 16 + hexDigit(bytes[at + 2]) : NaN
    if (Number.isNaN(escaped)) plain[length++] = byte === PLUS ? SPACE : byte
    else {
      plain[length++] = escaped
      at += 2
    }
    if (length % 262_144 === 0) yield
  }
  return plain.subarray(0, length)
}

/**
 * Reads `application/x-www-form-urlencoded` in order, repeats included. `URLSearchParams` would do, but knows
 * only UTF-8 and cannot pause. Gives undefined past `MAX_FORM_FIELDS`.
 */
export function* parseForm(bytes: Uint8Array, charset = 'utf-8'): Work<FormField[] | undefined> {
  const decoder = new TextDecoder(knownCharset(charset), { ignoreBOM: true })
  const fields: FormField[] = []
  for (let start = 0, pairs = 1; start < bytes.length; pairs++) {
    if (pairs > MAX_FORM_FIELDS) return undefined
    if (pairs % 512 === 0) yield
    const next = bytes.indexOf(AMPERSAND, start)
    const pair = bytes.subarray(start, next < 0 ? bytes.length : next)
    start += pair.length + 1
    if (pair.length === 0) continue
    const equals = pair.includes(EQUALS) ? pair.indexOf(EQUALS) : pair.length
    fields.push({
      name: decoder.decode(yield* unescapeBytes(pair.subarray(0, equals))),
      value: decoder.decode(yield* unescapeBytes(pair.subarray(equals + 1))),
    })
  }
  return fields
}
