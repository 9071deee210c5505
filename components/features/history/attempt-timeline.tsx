import { CircleHelp, CircleOff, Clock, ClockAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { DeliveryMarks } from '@/components/shared/delivery/delivery-marks'
import { formatDuration, Time, VerdictBadge } from '@/components/ui'
import type { EventAttempt, HistoryView, NextRetry } from '@/lib/contract/history'
import { DeliveryItem, TimelineItem } from './timeline'

interface Props {
  history: HistoryView
  shownId: string
  onSelect: (id: string) => void
}

const RETRY_ICONS = { due: Clock, overdue: ClockAlert, used_up: CircleOff, unknown: CircleHelp }

function describeReply({ replyStatus, acknowledged }: EventAttempt): string {
  if (acknowledged === null) return 'No reply on record'
  return `Replied ${replyStatus}, ${acknowledged ? 'acknowledged' : 'not acknowledged'}`
}

function RetryItem({ retry: { state, dueAt, text, schedule } }: { retry: NextRetry }): ReactNode {
  if (state === 'none') return null
  const Icon = RETRY_ICONS[state]
  return (
    <TimelineItem mark={<Icon aria-hidden className="size-3.5" />} isFuture>
      <div className="min-w-0 p-2">
        <p className="font-medium">{text}</p>
        {dueAt && (
          <p>
            <Time value={dueAt} format="full" /> (<Time value={dueAt} />)
          </p>
        )}
        {schedule && <p className="text-muted">{schedule}</p>}
      </div>
    </TimelineItem>
  )
}

export function AttemptTimeline({ history, shownId, onSelect }: Props): ReactNode {
  const { attempts, attemptCount, nextRetry } = history
  return (
    <ol aria-label="Attempts">
      {attempts.map((attempt, index) => {
        const { id, receivedAt } = attempt
        const previous = attempts[index - 1]
        return (
          <DeliveryItem
            key={id}
            mark={attemptCount - attempts.length + index + 1}
            isShown={id === shownId}
            {...{ id, shownId, onSelect }}
          >
            <span className="flex flex-wrap items-center gap-x-2 gap-y-1">
              <Time value={receivedAt} format="full" className="font-medium" />
              <VerdictBadge verdict={attempt.verdict} />
              <DeliveryMarks delivery={attempt} />
            </span>
            <span className="text-muted">
              {describeReply(attempt)}
              {previous &&
                ` · ${formatDuration(Date.parse(receivedAt) - Date.parse(previous.receivedAt))}  after the one before`}
            </span>
          </DeliveryItem>
        )
      })}
      <RetryItem retry={nextRetry} />
    </ol>
  )
}
