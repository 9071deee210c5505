import clsx from 'clsx'
import type { ReactNode } from 'react'
import { useMask } from '@/components/shared/body/use-mask'
import type { DeliverySummary } from '@/lib/contract/delivery'

export interface DetailProps {
  delivery: DeliverySummary
  endpointName: string | undefined
  /** Every row has the same endpoint, so a narrow row gives its room to the event id. */
  isEndpointImplied: boolean
}

const CELL = 'text-xs text-muted contain-inline-size'

/** Event id, payment and endpoint: three columns of a wide row, the second line of a narrow one. */
export function DetailCells({ delivery, endpointName, isEndpointImplied }: DetailProps): ReactNode {
  const mask = useMask()
  const { glance } = delivery
  const eventId = mask.text(delivery.eventId ?? '')
  const amount = [glance?.amount, glance?.currency].filter(Boolean).join(' ')
  const about = mask.text([glance?.status, glance?.reference].filter(Boolean).join(' · '))
  const hasPayment = Boolean(amount || about)
  return (
    <>
      <div
        role="gridcell"
        title={eventId}
        className={clsx(
          CELL,
          'truncate font-mono [grid-area:event]',
          !hasPayment && '@max-3xl:col-start-[payment]',
          isEndpointImplied && '@max-3xl:col-end-[endpoint]',
          hasPayment && !isEndpointImplied && '@max-md:sr-only',
        )}
      >
        {eventId}
      </div>
      <div
        role="gridcell"
        className={clsx(CELL, 'flex items-baseline gap-2 overflow-hidden [grid-area:payment]')}
      >
        {amount && (
          <span className="max-w-full shrink-0 truncate text-fg tabular-nums @3xl:text-sm">{amount}</span>
        )}
        <span title={about} className="truncate">
          {about}
        </span>
      </div>
      <div
        role="gridcell"
        className={clsx(
          CELL,
          'truncate [grid-area:endpoint] @max-3xl:text-right',
          isEndpointImplied && '@max-3xl:sr-only',
        )}
      >
        {endpointName}
      </div>
    </>
  )
}
