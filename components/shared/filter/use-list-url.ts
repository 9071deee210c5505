import { useSearchParams } from 'next/navigation'
import { useEffect } from 'react'
import { deliveriesUrl, readFilter, type ListFilter } from './list-query'

/**
 * The queries that were asked for and are not rendered yet, oldest first. Each render of Next's router writes its own
 * query back to the address, so a quick second change that started from the address would undo the first.
 */
let unrendered: URLSearchParams[] = []

const latestQuery = () => unrendered.at(-1) ?? new URLSearchParams(location.search)

export function openDeliveryId(): string | undefined {
  return latestQuery().get('delivery') || undefined
}

/** Moves the main screen to another of its addresses, without a trip to the server. */
export function showList(href: string, addsHistoryEntry = true): void {
  // A search typed, or a sample sent, just before leaving must not rewrite another page's address.
  if (location.pathname !== '/') return
  unrendered.push(new URL(href, location.href).searchParams)
  history[addsHistoryEntry ? 'pushState' : 'replaceState'](null, '', href)
}

function navigate(change: ListFilter & { delivery?: string; tab?: string }, addsHistoryEntry: boolean): void {
  const query = latestQuery()
  const next = { ...readFilter(query), delivery: openDeliveryId(), tab: query.get('tab') ?? '', ...change }
  showList(deliveriesUrl(next.delivery ? next : { ...next, tab: '' }), addsHistoryEntry)
}

/** Each change adds a history entry, unless it refines a search as it is typed. */
export function changeFilter(change: ListFilter): void {
  navigate(change, !(change.q && latestQuery().has('q')))
}

/** Opening and closing add a history entry, but moving from row to row does not. */
export function openDelivery(id: string | undefined): void {
  if (id !== openDeliveryId()) navigate({ delivery: id }, !id || !openDeliveryId())
}

/** The tab stays open while the user moves through the list. Empty is the first. */
export function openTab(tab: string): void {
  navigate({ tab }, false)
}

export function useListUrl(): { filter: ListFilter; openId: string | undefined } {
  const query = useSearchParams()
  useEffect(() => {
    const at = unrendered.findIndex((asked) => asked.toString() === query.toString())
    // A query that was not asked for here comes from a link, and overrules the rest.
    unrendered = at < 0 ? [] : unrendered.slice(at + 1)
  }, [query])
  useEffect(() => {
    const forget = () => {
      unrendered = []
    }
    addEventListener('popstate', forget)
    return () => {
      removeEventListener('popstate', forget)
      forget()
    }
  }, [])
  return { filter: readFilter(query), openId: query.get('delivery') || undefined }
}
