import { Shuffle } from 'lucide-react'
import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { Badge, formatCount, formatAmount, Time, VerdictBadge } from '@/components/ui'
import type { ObjectEvent } from '@/lib/contract/history'
import { DeliveryItem } from './timeline'

interface Props {
  events: ObjectEvent[]
  shownId: string
  onSelect: (id: string) => void
}

export function ObjectTimeline({ events, shownId, onSelect }: Props): ReactNode {
  return (
    <ol aria-label="Events about this object">
      {events.map(
        ({ id, eventType, glance, verdict, orderedAt, receivedAt, outOfOrder, deliveryIds }, index) => (
          <DeliveryItem
            key={id}
            mark={index + 1}
            isShown={deliveryIds.includes(shownId)}
            {...{ id, shownId, onSelect }}
          >
            <span className="flex flex-wrap items-center gap-x-2 gap-y-1 wrap-anywhere">
              <span className="font-medium">
                <SenderText>{eventType ?? 'Event'}</SenderText>
              </span>
              <span>
                <SenderText>
                  {[
                    glance?.status,
                    formatAmount(glance?.majorAmount ?? glance?.amount ?? ''),
                    glance?.currency,
                  ]
                    .filter(Boolean)
                    .join(' ')}
                </SenderText>
              </span>
              {verdict !== 'valid' && <VerdictBadge verdict={verdict} />}
              {outOfOrder && (
                <Badge tone="warn" icon={Shuffle} title="An event that happened later had already arrived">
                  Out of order
                </Badge>
              )}
            </span>
            <span className="text-muted">
              {orderedAt && (
                <>
                  Happened <Time value={orderedAt} format="short" /> ·{' '}
                </>
              )}
              Arrived <Time value={receivedAt} format="short" />
              {deliveryIds.length > 1 && ` · ${formatCount(deliveryIds.length, 'attempt')}`}
            </span>
          </DeliveryItem>
        ),
      )}
    </ol>
  )
}
