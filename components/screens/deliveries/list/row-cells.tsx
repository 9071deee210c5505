import clsx from 'clsx'
import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { useMask } from '@/components/shared/body/use-mask'
import { DeliveryMarks } from '@/components/shared/delivery/delivery-marks'
import { describeAmount, isFailedPayment } from '@/components/shared/delivery/payment-glance'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { Badge, Time, VERDICT_LOOKS } from '@/components/ui'
import type { ListedDelivery, MatchExcerpt } from '@/lib/contract/search'
import { AppCell } from './app-cell'

/** Each is a grid area of `.delivery-grid`. A column that a narrow list has no room for is left to screen readers. */
export const COLUMNS = {
  verdict: { heading: 'Verdict', className: '' },
  type: { heading: 'Event', className: '' },
  reference: { heading: 'Reference', className: '@max-list:sr-only' },
  endpoint: { heading: 'Endpoint', className: 'md:@max-2xl:sr-only max-md:justify-end' },
  amount: { heading: 'Amount', className: 'md:justify-end' },
  status: { heading: 'Status', className: '@max-list:sr-only' },
  reply: { heading: 'Reply', className: '@max-list:sr-only' },
  app: { heading: 'App', className: '' },
  time: { heading: 'Time', className: 'justify-end' },
}

interface CellProps {
  column: keyof typeof COLUMNS
  title?: string
  className?: string
  children: ReactNode
}

function Cell({ column, title, className, children }: CellProps): ReactNode {
  return (
    <div
      role="gridcell"
      title={title}
      data-column={column}
      style={{ gridArea: column }}
      className={clsx(
        'flex min-w-0 items-center gap-1.5 overflow-hidden',
        COLUMNS[column].className,
        className,
      )}
    >
      {children}
    </div>
  )
}

/** A failure is named by its cause, once that is known. Where room is short, a valid delivery is only a tick. */
function Verdict({ delivery: { verdict, causeLabel } }: { delivery: ListedDelivery }): ReactNode {
  const { label, tone, icon } = VERDICT_LOOKS[verdict]
  const cause = verdict !== 'valid' && causeLabel
  return (
    <Badge tone={tone} icon={icon} title={cause ? `${label}: ${cause}` : label} className="max-w-40">
      {cause && <span className="sr-only">{label}: </span>}
      <span className={clsx('truncate', verdict === 'valid' && '@max-list:sr-only')}>{cause || label}</span>
    </Badge>
  )
}

function Match({ excerpt: { before, match, after } }: { excerpt: MatchExcerpt }): ReactNode {
  return (
    <span className="flex min-w-0 grow basis-24 font-mono text-xs whitespace-pre text-muted">
      <span className="flex w-[12ch] min-w-0 shrink-1000 justify-end overflow-hidden mask-l-from-70%">
        <span>
          <SenderText>{before}</SenderText>
        </span>
      </span>
      <mark className="overflow-hidden rounded-xs bg-warn-soft text-fg">
        <SenderText>{match}</SenderText>
      </mark>
      <span className="min-w-[5ch] grow basis-0 overflow-hidden text-ellipsis">
        <SenderText>{after}</SenderText>
      </span>
    </span>
  )
}

export function RowCells({
  delivery,
  endpointName,
}: {
  delivery: ListedDelivery
  endpointName?: string
}): ReactNode {
  const { id, eventType, glance, replyStatus } = delivery
  const mask = useMask()
  const eventId = mask.text(delivery.eventId ?? '')
  const reference = mask.text(glance?.reference ?? '')
  const status = mask.text(glance?.status ?? '')
  // A delivery that was verified again keeps the reply that it got on arrival.
  const isStillRejected = (replyStatus ?? 0) >= 400 && delivery.verdict !== 'valid'
  const hasFailed = isFailedPayment(status)
  const { amount, currency, asSent } = describeAmount(glance)
  // An excerpt may lack the field name by which its value would be masked.
  const excerpt = !mask.on && delivery.excerpt
  return (
    <>
      <Cell column="verdict">
        <Verdict delivery={delivery} />
      </Cell>
      <Cell column="type">
        <a
          href={deliveriesUrl({ delivery: id })}
          tabIndex={-1}
          className={clsx('truncate', eventType ? 'font-medium' : 'text-muted', excerpt && 'w-2/5 shrink-0')}
        >
          {eventType ? mask.text(eventType) : `${delivery.method} request`}
        </a>
        <DeliveryMarks delivery={delivery} />
        {excerpt && <Match excerpt={excerpt} />}
      </Cell>
      <Cell
        column="reference"
        title={[reference, eventId].filter(Boolean).join('\n')}
        className="text-xs text-muted"
      >
        {reference && <span className="truncate">{reference}</span>}
        <span className={reference ? 'sr-only' : 'truncate'}>{eventId}</span>
      </Cell>
      <Cell column="endpoint" title={endpointName} className="text-xs text-muted">
        <span className="truncate">{endpointName}</span>
      </Cell>
      <Cell column="amount" title={asSent} className="items-baseline! gap-1! tabular-nums">
        <span className={clsx('truncate', hasFailed && 'text-muted line-through')}>{mask.text(amount)}</span>
        <span className="max-w-10 shrink-0 truncate text-xs text-muted md:min-w-7">
          {mask.text(currency)}
        </span>
      </Cell>
      <Cell
        column="status"
        title={status}
        className={clsx('text-xs', hasFailed ? 'font-medium text-warn' : 'text-muted')}
      >
        <span className="truncate lowercase first-letter:uppercase">{status}</span>
      </Cell>
      <Cell
        column="reply"
        className={clsx('text-xs tabular-nums', isStillRejected ? 'text-danger' : 'text-muted')}
      >
        {replyStatus}
      </Cell>
      <Cell column="app" className="text-xs max-md:justify-end">
        <AppCell delivery={delivery} />
      </Cell>
      <Cell column="time" className="text-xs text-muted">
        <Time value={delivery.receivedAt} format="clock" />
      </Cell>
    </>
  )
}
