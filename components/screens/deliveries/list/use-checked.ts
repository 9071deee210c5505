import { useCallback, useEffect, useRef, useState } from 'react'
import type { Feed } from './feed'

export interface Checked {
  ids: ReadonlySet<string>
  /** With `isRange`, every row from the one toggled last follows. */
  toggle: (id: string, isRange?: boolean) => void
  checkAll: () => void
  clear: () => void
}

const NONE: ReadonlySet<string> = new Set()

/** The rows ticked for an action on several. A change of filter clears them. */
export function useChecked(feed: Feed): Checked {
  const [ids, setIds] = useState(NONE)
  const last = useRef<string>(undefined)
  useEffect(() => setIds(NONE), [feed])

  const toggle = useCallback(
    (id: string, isRange = false) => {
      const [low = id, high = id] = [id, (isRange && last.current) || id].sort()
      const range = (feed.state.get().rows ?? []).filter((row) => row.id >= low && row.id <= high)
      last.current = id
      setIds((before) => {
        const after = new Set(before)
        for (const row of range) after[before.has(id) ? 'delete' : 'add'](row.id)
        return after
      })
    },
    [feed],
  )

  return {
    ids,
    toggle,
    checkAll: () => setIds(new Set(feed.state.get().rows?.map((row) => row.id))),
    clear: () => setIds(NONE),
  }
}
