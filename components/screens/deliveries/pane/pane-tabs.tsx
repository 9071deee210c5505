'use client'

import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { HistoryTab } from '@/components/features/history/history-tab'
import { useHistory } from '@/components/features/history/use-history'
import { SentTab } from '@/components/features/replay/sent-tab'
import { useAttempts } from '@/components/features/replay/use-attempts'
import { openTab } from '@/components/shared/filter/use-list-url'
import { Tabs } from '@/components/ui'
import { OfferCommand } from '@/components/ui/use-command'
import type { DeliveryView } from '@/lib/contract/delivery'
import { RequestTab } from './request-tab'
import { SignatureTab } from './signature-tab'
import { SummaryTab } from './summary-tab'

interface Props {
  delivery: DeliveryView
  onSelect: (id: string) => void
}

const showTab = (id: string): void => openTab(id === 'summary' ? '' : id)

export function PaneTabs({ delivery, onSelect }: Props): ReactNode {
  const shownTab = useSearchParams().get('tab') ?? 'summary'
  const attemptCount = useHistory(delivery.id).data?.attemptCount ?? 1
  const sentCount = useAttempts(delivery.id).data?.data.length
  const tabs = [
    { id: 'summary', label: 'Summary', content: <SummaryTab delivery={delivery} onSelect={onSelect} /> },
    { id: 'request', label: 'Request', content: <RequestTab delivery={delivery} /> },
    { id: 'signature', label: 'Signature', content: <SignatureTab delivery={delivery} /> },
    {
      id: 'history',
      label: 'History',
      count: attemptCount > 1 ? attemptCount : undefined,
      content: <HistoryTab delivery={delivery} onSelect={onSelect} />,
    },
    { id: 'sent', label: 'Sent', count: sentCount || undefined, content: <SentTab delivery={delivery} /> },
  ]
  return (
    <>
      {tabs.map(({ id, label }, index) => (
        <OfferCommand
          key={id}
          id={`tab-${id}`}
          label={`Show the ${label} tab`}
          keys={String(index + 1)}
          group="Delivery"
          run={() => showTab(id)}
        />
      ))}
      <Tabs
        label="Delivery"
        value={shownTab}
        onValueChange={showTab}
        // On a small screen the header scrolls away with the content.
        className="min-h-80! grow @max-lg:shrink-0"
        listClassName="px-4"
        panelClassName="relative grow @lg:overflow-y-auto"
        tabs={tabs.map((tab) => ({
          ...tab,
          content: (
            <div key={delivery.id} className="flex flex-col gap-5 p-4">
              {tab.content}
            </div>
          ),
        }))}
      />
    </>
  )
}
