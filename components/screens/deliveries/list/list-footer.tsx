import { Hourglass } from 'lucide-react'
import { useMemo, type ReactNode } from 'react'
import { useStream } from '@/components/api/stream'
import { throttle } from '@/components/api/throttle'
import { useApi } from '@/components/api/use-api'
import { toApiFilter, type ListFilter } from '@/components/shared/filter/list-query'
import { formatBytes, formatCount, Segmented } from '@/components/ui'
import { TIME_ZONES, timeZone } from '@/components/ui/preferences'
import type { SearchStatus } from '@/lib/contract/search'
import type { FeedState } from './feed'

/** A count by text or by forwarding state reads every match, so it stops here. */
const MAX_COUNTED = 10_000
const RECOUNT_MS = 2000

interface Props extends Pick<FeedState, 'rows' | 'nextCursor' | 'waiting'> {
  filter: ListFilter
  index: SearchStatus | undefined
}

function useTotal({ filter, rows, nextCursor, waiting }: Props): string | undefined {
  const atMost = filter.q || filter.forwarding ? MAX_COUNTED : undefined
  const { data, error, mutate } = useApi(
    '/deliveries/count',
    nextCursor ? { query: { ...toApiFilter(filter), atMost } } : null,
  )
  useStream(useMemo(() => throttle(() => mutate(), RECOUNT_MS), [mutate]))

  if (error) return 'The count could not be loaded'
  const count = nextCursor ? data?.count : rows && rows.length + waiting.count
  if (count === undefined) return undefined
  return `${count === atMost ? 'At least ' : ''}${formatCount(count, 'delivery')}`
}

/** How many deliveries match, and what a search may have missed. */
export function ListFooter(props: Props): ReactNode {
  const { index } = props
  return (
    <div className="mt-auto flex min-h-7 shrink-0 flex-wrap items-center gap-x-4 border-t bg-sunken px-3 py-0.5 text-xs text-muted">
      <span className="grow tabular-nums">{useTotal(props)}</span>
      {index && index.behind > 0 && (
        <span role="status" className="flex items-center gap-1 font-medium text-warn">
          <Hourglass aria-hidden className="size-3 shrink-0" />
          The index is {formatCount(index.behind, 'delivery')} behind
        </span>
      )}
      {index?.behind === 0 && (
        <span className="@max-2xl:hidden">
          The last word is a prefix, unless it is in quotes. Covers a body’s first{' '}
          {formatBytes(index.coveredBodyBytes)}.
        </span>
      )}
      <Segmented label="Time zone" value={timeZone.use()} onChange={timeZone.set} options={TIME_ZONES} />
    </div>
  )
}
