import type { Fields } from './fields'
import { readHttpSignatures } from './http-signature'
import { MAX_VALUE_CHARS, readEntries } from './read-signatures'
import type { Scheme, TimeUnit } from './scheme'

export interface Timestamp {
  /** As written, which is how it is signed. */
  text: string
  /** Null if it cannot be read. */
  ms: number | null
}

const ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:?\d\d)?$/i
const HTTP_DATE = /^[A-Z][a-z]{2}, \d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d GMT$/
const SMALLEST_MS = 1e12

export function parseTimestamp(text: string, unit: TimeUnit): number | null {
  if (unit === 'iso') {
    const match = ISO.exec(text)
    // Without a zone, Date.parse would use the server's.
    const ms = match ? Date.parse(match[2] ? text : `${text}Z`) : NaN
    return Number.isNaN(ms) ? null : ms
  }
  if (unit === 'http') {
    const ms = HTTP_DATE.test(text) ? Date.parse(text) : NaN
    return Number.isNaN(ms) ? null : ms
  }
  if (!/^\d{1,19}$/.test(text)) return null
  const value = Number(text)
  return unit === 'ms' || (unit === 'auto' && value >= SMALLEST_MS) ? value : value * 1000
}

/** Under `auto`, the unit of the `previous` timestamp is kept. */
export function formatTimestamp(ms: number, unit: TimeUnit, previous?: string): string {
  if (unit === 'iso') return new Date(ms).toISOString().replace(/\.\d+Z$/, 'Z')
  if (unit === 'http') return new Date(ms).toUTCString()
  const isSeconds = unit === 's' || (unit === 'auto' && Number(previous) < SMALLEST_MS)
  return String(Math.floor(isSeconds ? ms / 1000 : ms))
}

function readText(
  scheme: Scheme,
  timestamp: NonNullable<Scheme['timestamp']>,
  fields: Fields,
): string | undefined {
  const { entry, position } = timestamp
  if (scheme.httpSignature) return readHttpSignatures(fields)[0]?.createdSeconds?.toString()
  if (position) return readEntries(scheme, fields).at(position === 'first' ? 0 : -1)
  if (entry === undefined) return fields.read(timestamp)?.slice(0, MAX_VALUE_CHARS).trim()
  return readEntries(scheme, fields)
    .find((one) => one.startsWith(entry))
    ?.slice(entry.length)
}

/** Null if the scheme has no timestamp, or the request lacks it. */
export function readTimestamp(scheme: Scheme, fields: Fields): Timestamp | null {
  if (!scheme.timestamp) return null
  const text = readText(scheme, scheme.timestamp, fields)
  return text ? { text, ms: parseTimestamp(text, scheme.timestamp.unit) } : null
}
