'use client'

import clsx from 'clsx'
import type { ReactNode } from 'react'
import { formatClock, formatDate, formatDateTime, formatDay, formatRelative } from './format'
import { timeZone } from './preferences'
import { useHydrated } from './use-hydrated'
import { useNow } from './use-now'

function short(date: Date): string {
  const day = formatDate(date)
  const today = formatDate(new Date())
  if (day === today) return formatClock(date)
  return day.slice(0, 4) === today.slice(0, 4) ? `${formatDay(date)} ${formatClock(date).slice(0, 5)}` : day
}

function Relative({ date }: { date: Date }): ReactNode {
  return formatRelative(date.getTime(), useNow(5000))
}

interface Props {
  value: string | number | Date
  /** `short` is the clock today and the day otherwise, and `minute` drops its seconds. `full` and `utc` are date and time. */
  format?: 'relative' | 'clock' | 'short' | 'minute' | 'full' | 'utc'
  className?: string
}

export function Time({ value, format = 'relative', className }: Props): ReactNode {
  const hydrated = useHydrated()
  const zone = timeZone.use()
  const date = new Date(value)
  if (Number.isNaN(date.getTime())) return <span className={className}>{String(value)}</span>
  const local = formatDateTime(date, 'local')
  const utc = `${formatDateTime(date, 'utc')} UTC`
  const shown = {
    relative: () => <Relative date={date} />,
    clock: () => formatClock(date),
    short: () => short(date),
    minute: () => short(date).replace(/(:\d\d):\d\d$/, '$1'),
    full: () => (zone === 'utc' ? utc : local),
    utc: () => utc,
  }
  return (
    <time
      dateTime={date.toISOString()}
      title={hydrated ? `${local} local\n${utc}` : undefined}
      className={clsx('whitespace-nowrap tabular-nums', className)}
    >
      {hydrated ? shown[format]() : utc}
    </time>
  )
}
