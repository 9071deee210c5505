'use client'

import Link from 'next/link'
import type { ReactNode } from 'react'
import { withQuery } from '@/components/api/client'
import { FAILED_VERDICTS, type ListFilter } from '@/components/shared/filter/list-query'
import { Card, Table, Td, Time, VerdictBadge } from '@/components/ui'
import type { OverviewView } from '@/lib/contract/overview'
import { CountLink } from './count-link'
import { countOf, failuresOf } from './series'
import type { OverviewChoice } from './use-overview'

interface Props {
  endpoints: OverviewView['endpoints']
  filter: ListFilter
  choice: OverviewChoice
}

export function EndpointsCard({ endpoints, filter, choice }: Props): ReactNode {
  return (
    <Card title="Endpoints" flush>
      <Table
        label="Deliveries by endpoint"
        columns={['Endpoint', { right: 'Deliveries' }, { right: 'Failed' }, 'Last delivery']}
      >
        {endpoints
          .toSorted((a, b) => countOf(b.verdicts) - countOf(a.verdicts))
          .map(({ id: endpointId, name, verdicts, lastDelivery }) => (
            <tr key={endpointId}>
              <Td className="min-w-36 wrap-anywhere">
                <Link
                  href={withQuery('/overview', { ...choice, endpointId })}
                  prefetch={false}
                  className="link"
                >
                  {name}
                </Link>
              </Td>
              <Td className="text-right">
                <CountLink count={countOf(verdicts)} filter={{ ...filter, endpointId }} />
              </Td>
              <Td className="text-right">
                <CountLink
                  count={failuresOf(verdicts)}
                  filter={{ ...filter, endpointId, verdict: FAILED_VERDICTS }}
                />
              </Td>
              <Td className="w-1/4">
                {lastDelivery ? (
                  <span className="flex items-center gap-2">
                    <VerdictBadge verdict={lastDelivery.verdict} /> <Time value={lastDelivery.receivedAt} />
                  </span>
                ) : (
                  <span className="text-muted">Never</span>
                )}
              </Td>
            </tr>
          ))}
      </Table>
    </Card>
  )
}
