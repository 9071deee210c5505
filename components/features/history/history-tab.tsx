'use client'

import type { ReactNode } from 'react'
import { CopyableText } from '@/components/shared/body/sender-text'
import { SoonLoaded } from '@/components/shared/body/soon-loaded'
import { Section } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { HistoryView } from '@/lib/contract/history'
import { AttemptTimeline } from './attempt-timeline'
import { ObjectTimeline } from './object-timeline'
import { useHistory } from './use-history'

const REFRESH_MS = 3000

function describeOrder({ events, complete }: NonNullable<HistoryView['object']>): string {
  if (events.length === 1 && complete) return 'No other event about it has arrived.'
  const order = events.some(({ orderedAt }) => orderedAt)
    ? 'In the provider’s order.'
    : 'In the order of arrival, since they do not say when they happened.'
  return complete ? order : `${order} Only the latest are listed.`
}

export function HistoryTab({
  delivery,
  onSelect,
}: {
  delivery: DeliveryView
  onSelect: (id: string) => void
}): ReactNode {
  const shown = { shownId: delivery.id, onSelect }
  return (
    <SoonLoaded resource={useHistory(delivery.id, REFRESH_MS)}>
      {(history) => (
        <>
          <Section level={3} title="This event">
            <p>{history.explanation}</p>
            <AttemptTimeline history={history} {...shown} />
          </Section>
          {history.object && (
            <Section
              level={3}
              title={
                <>
                  Events about <CopyableText name="object id">{history.object.id}</CopyableText>
                </>
              }
              description={describeOrder(history.object)}
            >
              {history.object.events.length > 1 && (
                <ObjectTimeline events={history.object.events} {...shown} />
              )}
            </Section>
          )}
        </>
      )}
    </SoonLoaded>
  )
}
