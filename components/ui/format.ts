import { DAY_MS, UNIT_SECONDS } from '@/lib/time'
import { timeZone } from './preferences'

/** `1,204`, or with a noun `1 delivery` and `2 deliveries`. */
export function formatCount(count: number, noun?: string): string {
  const digits = count.toLocaleString('en-US')
  if (!noun) return digits
  return `${digits} ${count === 1 ? noun : `${noun.replace(/([^aeiou])y$/, '$1ie')}s`}`
}

const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB']

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), BYTE_UNITS.length - 1)
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${BYTE_UNITS[power]}`
}

const TIME_UNITS = Object.entries(UNIT_SECONDS)

/** `240 ms`, `1.5 s`, `5 min`, `2 h 30 min`. The sign is dropped. */
export function formatDuration(durationMs: number): string {
  const ms = Math.round(Math.abs(durationMs))
  if (ms < 1000) return `${ms} ms`
  if (ms < 10_000) return `${Number((ms / 1000).toFixed(1))} s`
  let seconds = Math.round(ms / 1000)
  const parts = TIME_UNITS.map(([unit, size]) => {
    const count = Math.floor(seconds / size)
    seconds %= size
    return count ? `${count} ${unit}` : ''
  })
  const first = parts.findIndex(Boolean)
  return parts
    .slice(first, first + 2)
    .join(' ')
    .trim()
}

/** `5 min ago`, `in 2 h`, `just now`. */
export function formatRelative(timeMs: number, nowMs: number): string {
  const seconds = Math.abs(nowMs - timeMs) / 1000
  // Browser and server clocks differ a little, so the next few seconds count as now too.
  if (seconds < 5) return 'just now'
  const [unit, size] = TIME_UNITS.find(([, size]) => seconds >= size) ?? ['s', 1]
  const span = `${Math.round(seconds / size)} ${unit}`
  return timeMs < nowMs ? `${span} ago` : `in ${span}`
}

const pad = (value: number, width = 2) => String(value).padStart(width, '0')

/** `2026-03-01 14:03:09`, in the chosen zone unless another is given. */
export function formatDateTime(date: Date, zone = timeZone.get()): string {
  if (zone === 'utc') return date.toISOString().slice(0, -5).replace('T', ' ')
  const day = `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`
  return `${day} ${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}`
}

/** `14:03:09` */
export const formatClock = (date: Date): string => formatDateTime(date).slice(-8)

/** `2026-03-01` */
export const formatDate = (date: Date, zone = timeZone.get()): string =>
  formatDateTime(date, zone).slice(0, -9)

/** `Mar 1`, with further parts if `options` ask for them. */
export function formatDay(date: Date, options: Intl.DateTimeFormatOptions = {}): string {
  const zone = timeZone.get() === 'utc' ? 'UTC' : undefined
  return date.toLocaleDateString('en-US', { month: 'short', day: 'numeric', timeZone: zone, ...options })
}

/** `Today`, `Yesterday, Feb 28` or `Friday, Feb 27`, with the year if it is another. */
export function formatDayHeading(date: Date, now: Date): string {
  const daysAgo = (Date.parse(formatDate(now)) - Date.parse(formatDate(date))) / DAY_MS
  if (daysAgo === 0) return 'Today'
  if (daysAgo === 1) return `Yesterday, ${formatDay(date)}`
  const isThisYear = formatDate(date).slice(0, 4) === formatDate(now).slice(0, 4)
  return formatDay(date, { weekday: 'long', year: isThisYear ? undefined : 'numeric' })
}

/** The server writes times into sentences as `2026-03-01 14:03 UTC`. This puts them into the chosen zone. */
export function localiseTimes(text: string, zone = timeZone.get()): string {
  if (zone === 'utc') return text
  return text.replace(/\b(\d{4}-\d\d-\d\d) (\d\d:\d\d) UTC\b/g, (written, day: string, clock: string) => {
    const date = new Date(`${day}T${clock}Z`)
    return Number.isNaN(date.getTime()) ? written : formatDateTime(date, zone).slice(0, -3)
  })
}

/** `1234567.5` as `1,234,567.50`. It works on the text, since a number would be rounded. Other text is kept. */
export function formatAmount(amount: string): string {
  const [, sign, whole, fraction] = /^(-?)(0|[1-9]\d{0,30})(\.\d+)?$/.exec(amount) ?? []
  return whole ? `${sign}${BigInt(whole).toLocaleString('en-US')}${fraction?.padEnd(3, '0') ?? ''}` : amount
}
