import clsx from 'clsx'
import { memo, type MouseEvent, type ReactNode } from 'react'
import { useMask } from '@/components/shared/body/use-mask'
import { DeliveryMarks } from '@/components/shared/delivery/delivery-marks'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { openDelivery } from '@/components/shared/filter/use-list-url'
import { Time, VerdictBadge } from '@/components/ui'
import { DetailCells, type DetailProps } from './detail-cells'

/** The same in both layouts, so that no row moves when a delivery opens beside the list. */
export const ROW_HEIGHT = 48

export const rowElementId = (id: string): string => `row-${id}`

interface Props extends DetailProps {
  index: number
  isOpen: boolean
  isChecked: boolean
  onToggle: (id: string, isRange: boolean) => void
}

/** The grid areas are laid out by `.delivery-grid` in the stylesheet: two lines when narrow, one when wide. */
export const DeliveryRow = memo(function DeliveryRow(props: Props): ReactNode {
  const { delivery, index, isOpen, isChecked, onToggle } = props
  const { id, eventType } = delivery
  const mask = useMask()

  function onClick(event: MouseEvent): void {
    const isOnLink = event.target instanceof HTMLAnchorElement
    if (isOnLink && (event.ctrlKey || event.metaKey)) return
    event.preventDefault()
    if (event.shiftKey || event.ctrlKey || event.metaKey) onToggle(id, event.shiftKey)
    else openDelivery(id)
  }

  return (
    <div
      role="row"
      id={rowElementId(id)}
      aria-rowindex={index + 2}
      aria-selected={isOpen}
      onClick={onClick}
      style={{ height: ROW_HEIGHT }}
      className={clsx(
        'group delivery-grid cursor-pointer border-b select-none',
        isOpen
          ? 'bg-accent-soft shadow-[inset_3px_0_var(--color-accent)]'
          : isChecked
            ? 'bg-hover'
            : 'hover:bg-sunken',
      )}
    >
      <div
        role="gridcell"
        className="self-stretch [grid-area:check]"
        onClick={(event) => event.stopPropagation()}
      >
        <label className="flex size-full items-center justify-end">
          <input
            type="checkbox"
            tabIndex={-1}
            aria-label={`Select ${eventType ?? id}`}
            checked={isChecked}
            readOnly
            onClick={(event) => onToggle(id, event.shiftKey)}
            className="size-3.5 accent-accent-solid opacity-55 group-hover:opacity-100 checked:opacity-100"
          />
        </label>
      </div>
      <div role="gridcell" className="flex [grid-area:verdict]">
        <VerdictBadge verdict={delivery.verdict} />
      </div>
      <div
        role="gridcell"
        className="flex items-center gap-1.5 overflow-hidden contain-inline-size [grid-area:type]"
      >
        <a
          href={deliveriesUrl({ delivery: id })}
          tabIndex={-1}
          className={clsx('truncate', eventType ? 'font-medium' : 'text-muted')}
        >
          {eventType ? mask.text(eventType) : `${delivery.method} request`}
        </a>
        <DeliveryMarks delivery={delivery} />
      </div>
      <DetailCells {...props} />
      <div role="gridcell" className="text-right text-xs text-muted [grid-area:time]">
        <Time value={delivery.receivedAt} format="short" />
      </div>
    </div>
  )
})
