'use client'

import type { ReactNode } from 'react'
import { withQuery } from '@/components/api/client'
import type { Resource } from '@/components/api/use-api'
import { SenderText } from '@/components/shared/body/sender-text'
import { DeliveryMarks } from '@/components/shared/delivery/delivery-marks'
import { PaymentGlance } from '@/components/shared/delivery/payment-glance'
import { Badge, Button, ButtonLink, Card, formatBytes, Loaded, Time, VerdictBadge } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import { DeliveryPicker } from './delivery-picker'

interface Props {
  side: 'A' | 'B'
  id: string | null
  resource: Resource<DeliveryView>
  other: Resource<DeliveryView>
  onChoose: (id: string | null) => void
}

export function SideCard({ side, id, resource, other, onChoose }: Props): ReactNode {
  const delivery = resource.data
  return (
    <Card
      title={
        <span className="flex min-h-7 items-center gap-2">
          <Badge tone="accent">{side}</Badge>
          <span className="truncate">
            <SenderText>
              {delivery?.eventType ?? delivery?.method ?? (id ? 'Delivery' : 'Choose a delivery')}
            </SenderText>
          </span>
        </span>
      }
      actions={
        id && (
          <>
            <Button size="sm" variant="ghost" aria-label={`Change ${side}`} onClick={() => onChoose(null)}>
              Change
            </Button>
            <ButtonLink size="sm" aria-label={`Open ${side}`} href={withQuery('/', { delivery: id })}>
              Open
            </ButtonLink>
          </>
        )
      }
    >
      {id || other.isLoading ? (
        <Loaded resource={resource}>
          {(data) => (
            <div className="flex flex-col gap-2">
              <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-muted">
                <VerdictBadge verdict={data.verdict} />
                <DeliveryMarks delivery={data} />
                <Time value={data.receivedAt} format="full" /> · <span>{formatBytes(data.sizeBytes)}</span>
              </div>
              <PaymentGlance glance={data.glance} />
            </div>
          )}
        </Loaded>
      ) : (
        <DeliveryPicker side={side} other={other.data} onChoose={onChoose} />
      )}
    </Card>
  )
}
