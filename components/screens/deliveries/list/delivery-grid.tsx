import { useVirtualizer } from '@tanstack/react-virtual'
import clsx from 'clsx'
import { Fragment, useCallback, useEffect, useMemo, type ReactNode, type RefObject } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { formatDate, formatDay, formatDayHeading } from '@/components/ui'
import type { ListedDelivery } from '@/lib/contract/search'
import { DeliveryRow, rowElementId } from './delivery-row'
import type { Feed } from './feed'
import { COLUMNS } from './row-cells'
import { DAY_HEADING_PX, useDayStarts, useRowHeight } from './row-layout'
import type { Checked } from './use-checked'
import { useKeptScroll } from './use-kept-scroll'
import { useMoveCommands } from './use-move-commands'

interface Props {
  feed: Feed
  rows: ListedDelivery[]
  hasOlder: boolean
  openId: string | undefined
  checked: Checked
  scroller: RefObject<HTMLDivElement | null>
  onScroll: () => void
}

function Headings({
  checked,
  rows,
  topIndex,
}: Pick<Props, 'checked' | 'rows'> & { topIndex: number }): ReactNode {
  const areAllChecked = checked.ids.size >= rows.length
  // A day's own heading scrolls away, and its rows show only the clock.
  const topDate = new Date(rows[topIndex]?.receivedAt ?? Date.now())
  const day = formatDate(topDate) !== formatDate(new Date()) && formatDay(topDate)
  return (
    <div
      role="row"
      aria-rowindex={1}
      className="delivery-grid top-0 md:sticky! z-10 h-7 border-b bg-surface text-xs font-medium text-muted max-md:sr-only"
    >
      <div role="columnheader" className="self-stretch [grid-area:check]">
        <label className="flex size-full items-center justify-end">
          <span className="sr-only">Select all loaded deliveries</span>
          <input
            type="checkbox"
            tabIndex={-1}
            checked={areAllChecked}
            ref={(input) => {
              if (input) input.indeterminate = checked.ids.size > 0 && !areAllChecked
            }}
            onChange={areAllChecked ? checked.clear : checked.checkAll}
            className="size-3.5 accent-accent-solid"
          />
        </label>
      </div>
      {Object.entries(COLUMNS).map(([column, { heading, className }]) => (
        <div
          key={column}
          role="columnheader"
          data-column={column}
          style={{ gridArea: column }}
          className={clsx('flex whitespace-nowrap', className)}
        >
          <span className={clsx(column === 'verdict' && '@max-list:sr-only')}>
            {(column === 'time' && day) || heading}
          </span>
        </div>
      ))}
    </div>
  )
}

/** Draws only the rows in view. */
export function DeliveryGrid({
  feed,
  rows,
  hasOlder,
  openId,
  checked,
  scroller,
  onScroll,
}: Props): ReactNode {
  const { data: endpoints } = useEndpoints()
  const names = useMemo(() => new Map(endpoints?.map(({ id, name }) => [id, name])), [endpoints])
  const rowPx = useRowHeight()
  const dayStarts = useDayStarts(rows)
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => rows[index]?.id ?? index, [rows]),
    estimateSize: (index) => rowPx + (dayStarts[index] ? DAY_HEADING_PX : 0),
    overscan: 4,
    // Leaves the column headings, and a row of context, when a key moves past the edge.
    scrollPaddingEnd: 2 * rowPx,
  })
  useEffect(() => virtualizer.measure(), [virtualizer, rowPx, dayStarts])
  const items = virtualizer.getVirtualItems()
  const first = items[0]?.index ?? 0
  const last = items.at(-1)?.index ?? 0
  const shown = rows.slice(first, last + 1)

  useEffect(() => feed.view(first, last), [feed, first, last, rows])
  useMoveCommands(feed, (index) => virtualizer.scrollToIndex(index), scroller)
  useKeptScroll(feed, virtualizer, openId)

  return (
    <div
      ref={scroller}
      role="grid"
      aria-label="Deliveries"
      aria-rowcount={hasOlder ? -1 : rows.length + 1}
      aria-activedescendant={shown.some(({ id }) => id === openId) ? rowElementId(openId ?? '') : undefined}
      data-searching={feed.filter.q ? '' : undefined}
      tabIndex={0}
      onScroll={onScroll}
      className="relative min-h-0 grow basis-0 overflow-y-auto -outline-offset-2 [overflow-anchor:none]"
    >
      <Headings checked={checked} rows={rows} topIndex={virtualizer.range?.startIndex ?? 0} />
      <div role="rowgroup" style={{ height: virtualizer.getTotalSize(), paddingTop: items[0]?.start }}>
        {shown.map((delivery, offset) => (
          <Fragment key={delivery.id}>
            {dayStarts[first + offset] && (
              <div
                aria-hidden
                style={{ height: DAY_HEADING_PX }}
                className="flex items-center border-b bg-sunken px-3 text-xs font-medium text-muted"
              >
                {formatDayHeading(new Date(delivery.receivedAt), new Date())}
              </div>
            )}
            <DeliveryRow
              delivery={delivery}
              index={first + offset}
              heightPx={rowPx}
              endpointName={names.get(delivery.endpointId)}
              isOpen={delivery.id === openId}
              isChecked={checked.ids.has(delivery.id)}
              onToggle={checked.toggle}
            />
          </Fragment>
        ))}
      </div>
    </div>
  )
}
