import { CopyPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { Badge } from '@/components/ui'
import type { DeliverySummary } from '@/lib/contract/delivery'

/** Marks a duplicate, test, sample or import. */
export function DeliveryMarks({ delivery }: { delivery: DeliverySummary }): ReactNode {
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
    </>
  )
}
