import { formatClock, formatDay } from '@/components/ui/format'
import { DAY_MS, HOUR_MS } from '@/lib/time'

const clock = (date: Date): string => formatClock(date).slice(0, 5)

/** Days are counted in UTC, so they are named in UTC. Anything shorter is in the chosen zone. */
export function tickLabel(from: string, bucketMs: number): string {
  const date = new Date(from)
  if (bucketMs >= DAY_MS)
    return formatDay(date, { timeZone: 'UTC', year: bucketMs > DAY_MS ? 'numeric' : undefined })
  return bucketMs > HOUR_MS ? `${formatDay(date)} ${clock(date)}` : clock(date)
}

export function bucketLabel(from: string, bucketMs: number): string {
  const start = new Date(from)
  const end = new Date(start.getTime() + bucketMs)
  if (bucketMs < DAY_MS) return `${formatDay(start)}, ${clock(start)} to ${clock(end)}`
  const days = [start, new Date(end.getTime() - 1)].map((date) =>
    formatDay(date, { timeZone: 'UTC', year: 'numeric' }),
  )
  return `${[...new Set(days)].join(' to ')} (UTC)`
}
