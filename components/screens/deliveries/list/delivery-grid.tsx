import { useVirtualizer } from '@tanstack/react-virtual'
import { useEffect, useMemo, type ReactNode, type RefObject } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import type { DeliverySummary } from '@/lib/contract/delivery'
import { DeliveryRow, ROW_HEIGHT, rowElementId } from './delivery-row'
import type { Feed } from './feed'
import type { Checked } from './use-checked'
import { useMoveCommands } from './use-move-commands'

const COLUMNS = {
  check: '',
  verdict: 'Verdict',
  type: 'Event type',
  event: 'Event id',
  payment: 'Payment',
  endpoint: 'Endpoint',
  time: 'Time',
}

interface Props {
  feed: Feed
  rows: DeliverySummary[]
  hasOlder: boolean
  openId: string | undefined
  checked: Checked
  scroller: RefObject<HTMLDivElement | null>
  onScroll: () => void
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
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    // Leaves the column headings, and a row of context, when a key moves past the edge.
    scrollPaddingEnd: 2 * ROW_HEIGHT,
  })
  const items = virtualizer.getVirtualItems()
  const first = items[0]?.index ?? 0
  const last = items.at(-1)?.index ?? 0
  const shown = rows.slice(first, last + 1)

  useEffect(() => feed.view(first, last), [feed, first, last, rows])
  useMoveCommands(feed, (index) => virtualizer.scrollToIndex(index), scroller)

  return (
    <div
      ref={scroller}
      role="grid"
      aria-label="Deliveries"
      aria-rowcount={hasOlder ? -1 : rows.length + 1}
      aria-activedescendant={shown.some(({ id }) => id === openId) ? rowElementId(openId ?? '') : undefined}
      tabIndex={0}
      onScroll={onScroll}
      className="min-h-0 grow basis-0 overflow-y-auto -outline-offset-2 [overflow-anchor:none]"
    >
      <div
        role="row"
        aria-rowindex={1}
        className="delivery-grid sticky top-0 z-10 h-8 border-b bg-surface text-xs font-medium text-muted @max-3xl:sr-only"
      >
        {Object.entries(COLUMNS).map(([area, heading]) => (
          <div key={area} role="columnheader" style={{ gridArea: area }} className="last:text-right">
            {heading || <span className="sr-only">Selected</span>}
          </div>
        ))}
      </div>
      <div role="rowgroup" style={{ height: rows.length * ROW_HEIGHT, paddingTop: first * ROW_HEIGHT }}>
        {shown.map((delivery, offset) => (
          <DeliveryRow
            key={delivery.id}
            delivery={delivery}
            index={first + offset}
            endpointName={names.get(delivery.endpointId)}
            isEndpointImplied={!!feed.filter.endpointId || names.size === 1}
            isOpen={delivery.id === openId}
            isChecked={checked.ids.has(delivery.id)}
            onToggle={checked.toggle}
          />
        ))}
      </div>
    </div>
  )
}
