import { ArrowUp } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { Button, Callout, formatCount } from '@/components/ui'
import { errorMessage } from '@/components/ui/api-error'
import { useCommand } from '@/components/ui/use-command'
import type { ListedDelivery } from '@/lib/contract/search'
import { DeliveryGrid } from './delivery-grid'
import type { Feed, FeedState } from './feed'
import { useRowHeight } from './row-layout'
import type { Checked } from './use-checked'

interface Props extends FeedState {
  feed: Feed
  rows: ListedDelivery[]
  openId: string | undefined
  checked: Checked
  isPaused: boolean
  isStale: boolean
}

const REST_MS = 1200

/** Whether the pointer is on its way to a row, which should then not move from under it. */
function usePointerActivity(): {
  isPointerMoving: boolean
  onPointerMove: () => void
  onPointerLeave: () => void
} {
  const [isPointerMoving, setPointerMoving] = useState(false)
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined)
  useEffect(() => () => clearTimeout(timer.current), [])
  return {
    isPointerMoving,
    onPointerMove() {
      setPointerMoving(true)
      clearTimeout(timer.current)
      timer.current = setTimeout(() => setPointerMoving(false), REST_MS)
    },
    onPointerLeave: () => setPointerMoving(false),
  }
}

/** Follows arrivals, but holds still while it is being read and offers them in a pill instead. */
export function LiveList({
  feed,
  rows,
  nextCursor,
  waiting,
  error,
  openId,
  checked,
  isPaused,
  isStale,
}: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null)
  const [isScrolled, setScrolled] = useState(false)
  const { isPointerMoving, ...pointer } = usePointerActivity()

  // In a list with room to spare, an arrival cannot push the open delivery out of view.
  const isFull = rows.length * useRowHeight() > (scroller.current?.clientHeight || Infinity)
  const isReading = isFull && rows.some(({ id }) => id === openId)
  const isHeld = isPaused || isScrolled || isPointerMoving || isReading || checked.ids.size > 0
  useEffect(() => feed.hold(isHeld), [feed, isHeld])

  async function showNewest(): Promise<void> {
    await feed.showNewest()
    scroller.current?.scrollTo({ top: 0 })
  }
  useCommand({
    id: 'newest',
    label: 'Show the newest deliveries',
    keys: '.',
    group: 'List',
    icon: ArrowUp,
    run: showNewest,
  })

  return (
    <div
      aria-busy={isStale}
      className="relative flex min-h-0 grow flex-col transition-opacity aria-busy:opacity-50 aria-busy:delay-150"
      {...pointer}
    >
      {waiting.count > 0 && (
        <div className="pointer-events-none absolute inset-x-0 top-2 z-20 flex justify-center md:top-9">
          <Button
            variant="primary"
            size="sm"
            icon={ArrowUp}
            onClick={showNewest}
            className="pointer-events-auto rounded-full! px-3 tabular-nums shadow-overlay!"
          >
            {`${formatCount(waiting.count)}${waiting.isExact ? '' : '+'} new`}
          </Button>
        </div>
      )}
      <DeliveryGrid
        {...{ feed, rows, openId, checked, scroller }}
        hasOlder={nextCursor !== null}
        onScroll={() => setScrolled((scroller.current?.scrollTop ?? 0) > 4)}
      />
      {!!error && (
        <Callout
          tone="danger"
          role="alert"
          title="The list could not be updated"
          className="m-2"
          action={
            <Button size="sm" onClick={() => feed.refresh()}>
              Try again
            </Button>
          }
        >
          {errorMessage(error)}
        </Callout>
      )}
    </div>
  )
}
