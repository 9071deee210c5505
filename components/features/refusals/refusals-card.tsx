import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { useMask } from '@/components/shared/body/use-mask'
import { Badge, Card, formatCount, Loaded, Table, Td, Time } from '@/components/ui'
import { kindOf, useRefusals } from './use-refusals'

export function RefusalsCard({ endpointId }: { endpointId?: string }): ReactNode {
  const refusals = useRefusals(endpointId)
  const { data: endpoints } = useEndpoints()
  const mask = useMask()
  return (
    <div id="refusals">
      <Card
        flush
        title="Refused requests"
        description="Turned away before they were stored, so only counted."
      >
        <Loaded resource={refusals}>
          {(rows) =>
            rows.length === 0 ? (
              <p className="px-4 py-3 text-muted">No request has been refused.</p>
            ) : (
              <Table
                label="Refused requests"
                columns={['Reply', 'Reason', { right: 'Count' }, { right: 'Last' }]}
              >
                {rows.map((refusal) => (
                  <tr key={kindOf(refusal)}>
                    <Td>
                      <Badge tone="danger">{refusal.status}</Badge>
                    </Td>
                    <Td className="min-w-56">
                      {refusal.description}
                      <div className="text-xs wrap-anywhere text-muted">
                        {!endpointId && endpoints?.find(({ id }) => id === refusal.endpointId)?.name}{' '}
                        <code>{mask.text(refusal.lastPath)}</code>
                      </div>
                    </Td>
                    <Td className="text-right tabular-nums">{formatCount(refusal.count)}</Td>
                    <Td className="text-right text-muted">
                      <Time value={refusal.lastAt} />
                    </Td>
                  </tr>
                ))}
              </Table>
            )
          }
        </Loaded>
      </Card>
    </div>
  )
}
