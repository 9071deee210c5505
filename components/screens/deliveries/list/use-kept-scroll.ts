import type { Virtualizer } from '@tanstack/react-virtual'
import { useEffect, useEffectEvent, useRef, useState } from 'react'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import type { Feed } from './feed'

/** The top row in view, by id, since arrivals change every row's index. */
interface SavedScroll {
  listUrl: string
  id: string
  offsetPx: number
}

type Target = Pick<SavedScroll, 'id'> & ({ offsetPx: number } | { align: 'auto' | 'center' })

const entryState = (): { listScroll?: SavedScroll } | null =>
  history.state as { listScroll?: SavedScroll } | null

/**
 * Keeps the scroll position in the history entry, so that Back and a reload return to it. Without one, the list
 * scrolls to the open delivery, or to its top.
 */
export function useKeptScroll(
  feed: Feed,
  virtualizer: Virtualizer<HTMLDivElement, Element>,
  openId: string | undefined,
): void {
  const listUrl = deliveriesUrl(feed.filter)

  const save = useEffectEvent(() => {
    const topPx = virtualizer.scrollElement?.scrollTop ?? 0
    const item = topPx > 0 ? virtualizer.getVirtualItemForOffset(topPx) : undefined
    const listScroll = item && { listUrl, id: String(item.key), offsetPx: topPx - item.start }
    if (JSON.stringify(listScroll) !== JSON.stringify(entryState()?.listScroll))
      history.replaceState({ ...entryState(), listScroll }, '')
  })
  // Browsers limit how often an entry may change, so it is saved only before what could lead away.
  useEffect(() => {
    const listening = new AbortController()
    const listener = (event: Event) => {
      if (!(event instanceof KeyboardEvent && event.repeat)) save()
    }
    for (const type of ['click', 'keydown', 'beforeunload'])
      addEventListener(type, listener, { capture: true, signal: listening.signal })
    return () => listening.abort()
  }, [])

  const [target, setTarget] = useState<Target>()
  const shownFeed = useRef<Feed>(undefined)
  const chooseTarget = useEffectEvent((): Target | undefined => {
    const before = shownFeed.current
    shownFeed.current = feed
    if (before === feed) return openId ? { id: openId, align: 'auto' } : undefined
    const saved = entryState()?.listScroll
    if (saved?.listUrl === listUrl) return saved
    virtualizer.scrollElement?.scrollTo({ top: 0 })
    return openId && !before ? { id: openId, align: 'center' } : undefined
  })
  useEffect(() => {
    let isCurrent = true
    const wanted = chooseTarget()
    if (wanted) void feed.loadUntil(wanted.id).then(() => isCurrent && setTarget(wanted))
    return () => {
      isCurrent = false
    }
  }, [feed, openId])

  // Runs after the render that has the loaded rows.
  const scrollTo = useEffectEvent((wanted: Target) => {
    const index = feed.state.get().rows?.findIndex(({ id }) => id === wanted.id) ?? -1
    const item = virtualizer.measurementsCache[index]
    if (!item) return
    if ('offsetPx' in wanted) virtualizer.scrollToOffset(item.start + wanted.offsetPx)
    else virtualizer.scrollToIndex(index, { align: wanted.align })
  })
  useEffect(() => {
    if (target) scrollTo(target)
  }, [target])
}
