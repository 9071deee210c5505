import { useMemo, useState } from 'react'
import useSWR from 'swr'
import { api } from '@/components/api/client'
import { useStream } from '@/components/api/stream'
import { throttle } from '@/components/api/throttle'
import { shouldRetryOnError } from '@/components/api/use-api'
import { readFilter, toApiFilter, type ListFilter } from '@/components/shared/filter/list-query'
import type { Page } from '@/lib/contract/fields'
import type { ListedDelivery, SearchStatus } from '@/lib/contract/search'
import { MINUTE_MS } from '@/lib/time'
import { Feed, type FeedState, type PageQuery } from './feed'

const FLUSH_MS = 200
const REFRESH_MS = 1000
const TIMEOUT_MS = 30_000

interface List extends FeedState {
  feed: Feed
  /** The rows are still those of the filter before, which stay until the new ones are there. */
  isStale: boolean
  index: SearchStatus | undefined
}

function fetchPage({ limit, cursor, ...filter }: PageQuery): Promise<Page<ListedDelivery>> {
  const query = { ...toApiFilter(filter), limit, cursor, expand: 'answer,excerpt' }
  return api.get('/deliveries', { query, signal: AbortSignal.timeout(TIMEOUT_MS) })
}

/** The live list of a filter. */
export function useFeed(filter: ListFilter): List {
  const query = new URLSearchParams(filter).toString()
  const { feed, flush, refresh } = useMemo(() => {
    const feed = new Feed(readFilter(new URLSearchParams(query)), fetchPage)
    return {
      feed,
      flush: throttle(() => feed.flush(), FLUSH_MS),
      refresh: throttle(() => feed.refresh(), REFRESH_MS),
    }
  }, [query])

  // The feed holds the rows. SWR says when to load them: on mount, on `refresh('/deliveries')`, and as a range moves.
  useSWR(`/deliveries?${query}#feed`, () => feed.refresh(), {
    dedupingInterval: 0,
    revalidateOnFocus: false,
    refreshInterval: filter.last ? MINUTE_MS : 0,
  })

  // Indexing follows the arrival. So a search runs again after each look at the index, until that has caught up.
  const indexKey = filter.q ? `/search/status#${query}` : null
  const { data: index, mutate } = useSWR(indexKey, () => api.get('/search/status'), {
    shouldRetryOnError,
    dedupingInterval: 0,
    onSuccess({ behind }) {
      refresh()
      if (behind > 0) checkIndex()
    },
    onError: refresh,
  })
  const checkIndex: () => void = useMemo(() => throttle(() => mutate(), REFRESH_MS), [mutate])
  const askServer = filter.q ? checkIndex : refresh

  useStream((event) => {
    if (event.type === 'delivery' && feed.arrive(event.delivery)) flush()
    else if (event.type !== 'changed' || event.topic === 'jobs') askServer()
  })

  const [shown, setShown] = useState(feed)
  const { rows, error } = feed.state.use()
  if (shown !== feed && (rows || error)) setShown(feed)
  return { ...shown.state.use(), feed: shown, isStale: shown !== feed, index }
}
