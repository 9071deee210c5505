'use client'

import { CircleCheck, Pause, RotateCw, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { Badge, ButtonLink, Card, Loaded, Table, Td, Time } from '@/components/ui'
import type { ForwardHealth } from '@/lib/contract/forward'
import { CountLink } from './count-link'
import { REFRESH_MS } from './use-overview'

function State({ health: { url, isPaused, retrying, exhausted } }: { health: ForwardHealth }): ReactNode {
  if (!url || isPaused) return <Badge icon={Pause}>{url ? 'Paused' : 'Off'}</Badge>
  if (retrying > 0)
    return (
      <Badge tone="warn" icon={RotateCw}>
        Retrying
      </Badge>
    )
  if (exhausted > 0)
    return (
      <Badge tone="danger" icon={TriangleAlert}>
        Gave up
      </Badge>
    )
  return (
    <Badge tone="ok" icon={CircleCheck}>
      No failures
    </Badge>
  )
}

export function ForwardingCard({ endpointId }: { endpointId?: string }): ReactNode {
  const resource = useApi('/forwarding', {}, { refreshInterval: REFRESH_MS })
  return (
    <Card
      title="Forwarding now"
      flush
      actions={
        <ButtonLink href="/forwarding" size="sm">
          Open forwarding
        </ButtonLink>
      }
    >
      <Loaded resource={resource}>
        {({ data }) => {
          const rows = data.filter((row) => !endpointId || row.endpointId === endpointId)
          if (rows.length === 0)
            return (
              <p className="p-4 text-muted">
                {endpointId ? 'This endpoint does not forward' : 'No endpoint forwards'} its deliveries.
              </p>
            )
          return (
            <Table
              label="Forwarding by endpoint"
              columns={['Endpoint', 'State', { right: 'Waiting' }, { right: 'Gave up' }, 'Last forwarded']}
            >
              {rows.map((row) => (
                <tr key={row.endpointId}>
                  <Td className="min-w-36 wrap-anywhere">{row.name}</Td>
                  <Td>
                    <State health={row} />
                  </Td>
                  {(['pending', 'exhausted'] as const).map((forwarding) => (
                    <Td key={forwarding} className="text-right">
                      <CountLink
                        count={row[forwarding]}
                        filter={{ endpointId: row.endpointId, forwarding }}
                      />
                    </Td>
                  ))}
                  <Td className="w-1/4">
                    {row.lastDeliveredAt ? (
                      <Time value={row.lastDeliveredAt} />
                    ) : (
                      <span className="text-muted">Never</span>
                    )}
                  </Td>
                </tr>
              ))}
            </Table>
          )
        }}
      </Loaded>
    </Card>
  )
}
