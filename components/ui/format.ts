import { UNIT_SECONDS } from '@/lib/time'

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

/** Local `14:03:09`. */
export function formatClock(date: Date): string {
  return `${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}`
}

/** Local `2026-03-01 14:03:09`. */
export function formatDateTime(date: Date): string {
  return `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())} ${formatClock(date)}`
}
