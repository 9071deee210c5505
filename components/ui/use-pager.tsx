import { useState, type ReactNode } from 'react'
import { Button } from './button'

interface Pager {
  cursor: string | undefined
  /** The Newer and Older buttons, or nothing if the list has one page. */
  footerFor: (page: { nextCursor: string | null } | undefined) => ReactNode
}

/** Pages through a list that is sorted newest first. */
export function usePager(): Pager {
  const [cursors, setCursors] = useState<string[]>([])
  const cursor = cursors.at(-1)
  return {
    cursor,
    footerFor(page) {
      const next = page?.nextCursor
      if (!next && !cursor) return null
      return (
        <>
          <Button size="sm" disabled={!cursor} onClick={() => setCursors(cursors.slice(0, -1))}>
            Newer
          </Button>
          <Button
            size="sm"
            disabled={!next}
            onClick={() => next && next !== cursor && setCursors([...cursors, next])}
          >
            Older
          </Button>
        </>
      )
    },
  }
}
