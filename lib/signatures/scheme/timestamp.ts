import type { Fields } from './fields'
import { MAX_VALUE_CHARS, readEntries } from './read-signatures'
import type { Scheme, TimeUnit } from './scheme'

export interface Timestamp {
  /** As written, which is how it is signed. */
  text: string
  /** Null if it cannot be read. */
  ms: number | null
}

const ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:?\d\d)?$/i
const SMALLEST_MS = 1e12

export function parseTimestamp(text: string, unit: TimeUnit): number | null {
  if (unit === 'iso') {
    const match = ISO.exec(text)
    // Without a zone, Date.parse would use the server's.
    const ms = match ? Date.parse(match[2] ? text : `${text}Z`) : NaN
    return Number.isNaN(ms) ? null : ms
  }
  if (!/^\d{1,19}$/.test(text)) return null
  const value = Number(text)
  return unit === 'ms' || (unit === 'auto' && value >= SMALLEST_MS) ? value : value * 1000
}

/** Under `auto`, the unit of the `previous` timestamp is kept. */
export function formatTimestamp(ms: number, unit: TimeUnit, previous?: string): string {
  if (unit === 'iso') return new Date(ms).toISOString().replace(/\.\d+Z$/, 'Z')
  const isSeconds = unit === 's' || (unit === 'auto' && Number(previous) < SMALLEST_MS)
  return String(Math.floor(isSeconds ? ms / 1000 : ms))
}

/** Null if the scheme has no timestamp, or the request lacks it. */
export function readTimestamp(scheme: Scheme, fields: Fields): Timestamp | null {
  if (!scheme.timestamp) return null
  const { entry, unit } = scheme.timestamp
  const text =
    entry === undefined
      ? fields.read(scheme.timestamp)?.slice(0, MAX_VALUE_CHARS).trim()
      : readEntries(scheme, fields)
          .find((one) => one.startsWith(entry))
          ?.slice(entry.length)
  return text ? { text, ms: parseTimestamp(text, unit) } : null
}
