import { useEffect, useEffectEvent, useRef, type RefObject } from 'react'
import { openDelivery, openDeliveryId } from '@/components/shared/filter/use-list-url'
import { useCommand } from '@/components/ui/use-command'
import { REPEAT_MS } from '@/components/ui/use-shortcuts'
import type { Feed } from './feed'

const GRID_STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  Enter: 0,
  Home: -Infinity,
  End: Infinity,
}

/** Opens the next or previous delivery: by j and k anywhere, and by the arrow keys inside the list. */
export function useMoveCommands(
  feed: Feed,
  reveal: (index: number) => void,
  grid: RefObject<HTMLElement | null>,
): void {
  function move(step: number): void {
    const { rows = [] } = feed.state.get()
    const openId = openDeliveryId()
    const current = rows.findIndex(({ id }) => id === openId)
    // With no delivery open, every key but End starts at the top.
    const wanted = current < 0 && step !== Infinity ? 0 : current + step
    const index = Math.max(0, Math.min(wanted, rows.length - 1))
    openDelivery(rows[index]?.id)
    reveal(index)
  }

  const shared = { group: 'List', inPalette: false, repeats: true }
  useCommand({ ...shared, id: 'older', label: 'Open the next delivery', keys: 'j', run: () => move(1) })
  useCommand({ ...shared, id: 'newer', label: 'Open the previous delivery', keys: 'k', run: () => move(-1) })

  const movedAtMs = useRef(0)
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const step = GRID_STEPS[event.key]
    if (step === undefined || event.altKey || event.metaKey) return
    event.preventDefault()
    if (event.repeat && event.timeStamp - movedAtMs.current < REPEAT_MS) return
    movedAtMs.current = event.timeStamp
    move(step)
  })
  useEffect(() => {
    const element = grid.current
    const listener = (event: KeyboardEvent) => onKeyDown(event)
    element?.addEventListener('keydown', listener)
    return () => element?.removeEventListener('keydown', listener)
  }, [grid])
}
