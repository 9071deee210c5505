'use client'

import { Forward } from 'lucide-react'
import type { ReactNode } from 'react'
import { HealthCard } from '@/components/features/forwarding/health-card'
import { useHealth } from '@/components/features/forwarding/use-health'
import { BulkProgress } from '@/components/features/replay/bulk-progress'
import { ButtonLink, Card, EmptyState, Loaded, Page, PageHeader } from '@/components/ui'
import type { ForwardHealth } from '@/lib/contract/forward'
import { EndedJobRow } from './ended-job-row'
import { PagedCard } from './paged-card'

function Forwards({ healths }: { healths: ForwardHealth[] }): ReactNode {
  if (healths.length === 0) {
    return (
      <Card flush>
        <EmptyState
          icon={Forward}
          title="No endpoint forwards yet"
          action={<ButtonLink href="/endpoints">Choose an endpoint</ButtonLink>}
        >
          Hookproof can take webhooks for your app and pass them on, with retries while it is down. Switch
          that on in an endpoint’s Forwarding tab.
        </EmptyState>
      </Card>
    )
  }
  return (
    <>
      {healths.map((health) => (
        <HealthCard key={health.endpointId} health={health} />
      ))}
      <PagedCard
        title="Not forwarded"
        path="/forwarding/jobs"
        limit={20}
        empty="No forward has given up or been stopped."
      >
        {(jobs) => (
          <ul className="divide-y">
            {jobs.map((job) => (
              <EndedJobRow
                key={job.deliveryId}
                job={job}
                health={healths.find(({ endpointId }) => endpointId === job.endpointId)}
              />
            ))}
          </ul>
        )}
      </PagedCard>
    </>
  )
}

export function ForwardingScreen(): ReactNode {
  return (
    <Page>
      <PageHeader
        title="Forwarding"
        description="What is on its way to your apps, and what did not get there."
      />
      <Loaded resource={useHealth()}>{({ data }) => <Forwards healths={data} />}</Loaded>
      <PagedCard
        title="Bulk replays"
        path="/bulk-replays"
        limit={10}
        empty="None yet. Tick deliveries in the list, or filter it, and choose Replay."
      >
        {(bulks) => (
          <ul className="divide-y">
            {bulks.map((bulk) => (
              <li key={bulk.id} className="px-4 py-3">
                <BulkProgress bulk={bulk} />
              </li>
            ))}
          </ul>
        )}
      </PagedCard>
    </Page>
  )
}
