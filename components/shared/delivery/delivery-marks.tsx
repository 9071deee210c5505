import { CircleAlert, CircleCheck, CircleSlash, CopyPlus, Forward, Hourglass } from 'lucide-react'
import type { ReactNode } from 'react'
import { Badge } from '@/components/ui'
import type { DeliverySummary } from '@/lib/contract/delivery'

const FORWARDING = {
  pending: { icon: Hourglass, label: 'Forwarding is pending', color: 'text-muted' },
  delivered: { icon: Forward, label: 'Forwarded', color: 'text-ok' },
  exhausted: { icon: CircleAlert, label: 'Forwarding gave up', color: 'text-danger' },
  stopped: { icon: CircleSlash, label: 'Forwarding was stopped', color: 'text-warn' },
  handled: { icon: CircleCheck, label: 'Marked as handled', color: 'text-muted' },
}

/** Marks a duplicate, test, sample or import, and shows the state of forwarding. */
export function DeliveryMarks({ delivery }: { delivery: DeliverySummary }): ReactNode {
  const forwarding = delivery.forwarding && FORWARDING[delivery.forwarding]
  return (
    <>
      {delivery.duplicateOf && (
        <Badge tone="warn" icon={CopyPlus}>
          Duplicate
        </Badge>
      )}
      {delivery.reusesIdOf && (
        <Badge tone="warn" title="An earlier delivery had the same event id and different content">
          Reused id
        </Badge>
      )}
      {delivery.isTest && <Badge tone="info">Test</Badge>}
      {delivery.origin !== 'live' && <Badge>{delivery.origin === 'sample' ? 'Sample' : 'Import'}</Badge>}
      {forwarding && (
        <span role="img" aria-label={forwarding.label} title={forwarding.label} className={forwarding.color}>
          <forwarding.icon aria-hidden className="size-3.5" />
        </span>
      )}
    </>
  )
}
