import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Time } from '@/components/ui'
import type { IncidentView, Resolution } from '@/lib/contract/incident'

const MARKS = {
  critical: { icon: CircleAlert, label: 'Critical', colour: 'text-danger' },
  warning: { icon: TriangleAlert, label: 'Warning', colour: 'text-warn' },
  resolved: { icon: CircleCheck, label: 'Resolved', colour: 'text-muted' },
}

export function SeverityMark({ incident }: { incident: IncidentView }): ReactNode {
  const { icon: Icon, label, colour } = MARKS[incident.state === 'open' ? incident.severity : 'resolved']
  return (
    <span role="img" aria-label={label} title={label} className={`flex h-5 shrink-0 items-center ${colour}`}>
      <Icon aria-hidden className="size-4" />
    </span>
  )
}

/** `since 17:37`, or for a secret `expires in 3 h`. */
export function IncidentTime({ incident: { firstAt, expiresAt } }: { incident: IncidentView }): ReactNode {
  return expiresAt ? (
    <>
      {new Date(expiresAt) > new Date() ? 'expires' : 'expired'} <Time value={expiresAt} />
    </>
  ) : (
    <>
      since <Time value={firstAt} format="minute" />
    </>
  )
}

const ENDINGS: Record<Resolution, string> = {
  fixed: 'Fixed.',
  stopped: 'The cause stopped. What failed meanwhile has not been recovered.',
  handled: 'Marked as handled.',
  replaced: 'The deliveries now fail for another cause.',
  deleted: 'Its deliveries were deleted.',
}

export function describeEnding({ resolution, resolvedBy, note }: IncidentView): string {
  const ending = resolvedBy ? `Marked as handled by ${resolvedBy}.` : resolution && ENDINGS[resolution]
  return [ending, note].filter(Boolean).join(' ')
}
