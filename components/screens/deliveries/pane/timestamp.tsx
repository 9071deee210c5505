import type { ReactNode } from 'react'
import { CopyableText } from '@/components/shared/body/sender-text'
import { formatDateTime } from '@/components/ui'

/** A time to the millisecond, local and in UTC. */
export function Timestamp({ iso }: { iso: string }): ReactNode {
  const date = new Date(iso)
  const zone = new Intl.DateTimeFormat('en', { timeZoneName: 'short' }).formatToParts(date).at(-1)?.value
  return (
    <span className="flex flex-wrap items-baseline gap-x-4">
      <time dateTime={iso} className="tabular-nums">
        {formatDateTime(date, 'local')}
        {date.toISOString().slice(-5, -1)} {zone}
      </time>
      <span className="text-muted">
        <CopyableText name="time in UTC">{date.toISOString()}</CopyableText>
      </span>
    </span>
  )
}
