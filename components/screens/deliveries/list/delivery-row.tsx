import clsx from 'clsx'
import { memo, type MouseEvent, type ReactNode } from 'react'
import { openDelivery } from '@/components/shared/filter/use-list-url'
import type { ListedDelivery } from '@/lib/contract/search'
import { RowCells } from './row-cells'

export const rowElementId = (id: string): string => `row-${id}`

interface Props {
  delivery: ListedDelivery
  endpointName: string | undefined
  index: number
  heightPx: number
  isOpen: boolean
  isChecked: boolean
  onToggle: (id: string, isRange: boolean) => void
}

export const DeliveryRow = memo(function DeliveryRow(props: Props): ReactNode {
  const { delivery, endpointName, index, heightPx, isOpen, isChecked, onToggle } = props
  const { id, eventType } = delivery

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
      style={{ height: heightPx }}
      className={clsx(
        'group delivery-grid cursor-pointer border-b border-line/60 select-none',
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
            className="size-3.5 accent-accent-solid opacity-40 group-hover:opacity-100 checked:opacity-100"
          />
        </label>
      </div>
      <RowCells delivery={delivery} endpointName={endpointName} />
    </div>
  )
})
