import { useEffect } from 'react'
import { useOpenIncidents } from '@/components/api/use-incidents'

/** A hidden tab has no stream, and its title is all that the user sees of it. */
const POLLING = { refreshInterval: 30_000, refreshWhenHidden: true }

function putCountInTitle(count: number): void {
  const title = (count > 0 ? `(${count}) ` : '') + document.title.replace(/^\(\d+\) ?/, '')
  if (title.trim() !== document.title) document.title = title
}

/** Starts the tab's title with the number of open incidents. */
export function useIncidentTitle(): void {
  const count = useOpenIncidents(undefined, POLLING).data?.length ?? 0
  useEffect(() => {
    if (count === 0) return
    // Next writes a new title at each navigation. Between two there is none, and setting one would add an element.
    const update = () => document.querySelector('title') && putCountInTitle(count)
    const observer = new MutationObserver(update)
    observer.observe(document.head, { childList: true, subtree: true, characterData: true })
    update()
    return () => {
      observer.disconnect()
      putCountInTitle(0)
    }
  }, [count])
}
