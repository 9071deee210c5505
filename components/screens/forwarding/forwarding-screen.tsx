'use client'

import { Forward } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Result } from '@/app/api/calls'
import { useJobResource } from '@/components/api/use-job-resource'
import { HealthCard } from '@/components/features/forwarding/health-card'
import { useHealth } from '@/components/features/forwarding/use-health'
import { BulkProgress } from '@/components/features/replay/bulk-progress'
import { ButtonLink, Card, EmptyState, Loaded, Page, PageHeader } from '@/components/ui'
import { usePager } from '@/components/ui/use-pager'
import type { ForwardHealth } from '@/lib/contract/forward'
import { EndedJobRow } from './ended-job-row'

type ListPath = '/forwarding/jobs' | '/bulk-replays'

interface Props<P extends ListPath> {
  title: string
  path: P
  limit: number
  empty: string
  children: (rows: Result<'GET', P>['data']) => ReactNode
}

/** A live list, newest first, a page at a time. */
function PagedCard<P extends ListPath>({ title, path, limit, empty, children }: Props<P>): ReactNode {
  const { cursor, footerFor } = usePager()
  const page = useJobResource<ListPath>(path, { query: { limit, cursor } }, { keepPreviousData: true })
  return (
    <Card flush title={title} footer={footerFor(page.data)}>
      <Loaded resource={page}>
        {({ data }) => (data.length > 0 ? children(data) : <p className="p-4 text-muted">{empty}</p>)}
      </Loaded>
    </Card>
  )
}

const hasFailures = ({ exhausted, retrying }: ForwardHealth): boolean => exhausted + retrying > 0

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
  const failingFirst = healths.toSorted((a, b) => Number(hasFailures(b)) - Number(hasFailures(a)))
  return (
    <>
      {failingFirst.map((health) => (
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
