'use client'

import { useState, type ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { SenderText } from '@/components/shared/body/sender-text'
import { Input, Loaded, Time, VerdictBadge } from '@/components/ui'
import { useDebounced } from '@/components/ui/use-debounced'
import type { DeliverySummary } from '@/lib/contract/delivery'

interface Props {
  side: string
  /** Until something is typed, its endpoint's latest deliveries are offered. */
  other?: DeliverySummary
  onChoose: (id: string) => void
}

const DELIVERY_ID = /\bdlv_[a-z\d]{20}\b/

export function DeliveryPicker({ side, other, onChoose }: Props): ReactNode {
  const [typed, setTyped] = useState('')
  const { settled: q } = useDebounced(typed.trim())
  const page = useApi(
    '/deliveries',
    { query: { limit: 30, q, endpointId: q ? null : other?.endpointId } },
    { keepPreviousData: true },
  )

  const renderRow = ({ id, verdict, eventType, method, glance, eventId, receivedAt }: DeliverySummary) => (
    <li key={id}>
      <button
        type="button"
        onClick={() => onChoose(id)}
        className="flex w-full items-center gap-2 rounded-md px-2 py-1.5 text-left -outline-offset-2 hover:bg-hover"
      >
        <VerdictBadge verdict={verdict} />
        <span className="min-w-0 grow truncate">
          <SenderText>{eventType ?? method}</SenderText>{' '}
          <span className="text-muted">
            <SenderText>{glance?.reference ?? eventId ?? ''}</SenderText>
          </span>
        </span>
        <Time value={receivedAt} format="short" className="text-muted" />
      </button>
    </li>
  )
  return (
    <>
      <Input
        aria-label={`Find delivery ${side}`}
        placeholder="Search, or paste a delivery’s id or link"
        maxLength={500}
        value={typed}
        onChange={({ target: { value } }) => {
          const id = DELIVERY_ID.exec(value.toLowerCase())?.[0]
          if (id) onChoose(id)
          else setTyped(value)
        }}
      />
      <Loaded resource={page}>
        {({ data }) => {
          const offered = data.filter(({ id }) => id !== other?.id)
          if (offered.length === 0)
            return (
              <p className="text-muted">
                {q ? 'No delivery matches.' : 'There is no delivery to offer yet.'}
              </p>
            )
          return (
            <ul aria-label={`Choices for ${side}`} className="-m-2 max-h-80 overflow-y-auto">
              {offered.map(renderRow)}
            </ul>
          )
        }}
      </Loaded>
    </>
  )
}
