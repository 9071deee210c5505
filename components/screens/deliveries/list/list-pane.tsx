import { Pause, Radio, WifiOff } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { streamState } from '@/components/api/stream'
import { useEndpoints } from '@/components/api/use-endpoints'
import { IncidentNotice } from '@/components/features/incidents/incident-notice'
import { RecentRefusalNotice } from '@/components/features/refusals/recent-refusal-notice'
import { CustomReplyNotice } from '@/components/shared/endpoint/custom-reply-notice'
import { toApiFilter, type ListFilter, type Scope } from '@/components/shared/filter/list-query'
import { ErrorState, Loading, Button, Tooltip } from '@/components/ui'
import { useCommand } from '@/components/ui/use-command'
import { BulkDialog, type BulkAction } from './bulk-dialog'
import { EmptyList } from './empty-list'
import { FilterBar } from './filter-bar'
import { ListFooter } from './list-footer'
import { ListHeader } from './list-header'
import { ListMenu } from './list-menu'
import { LiveList } from './live-list'
import { SelectionBar } from './selection-bar'
import { useChecked } from './use-checked'
import { useFeed } from './use-feed'
import { useSelectionCommands } from './use-selection-commands'

const LOOKS = {
  live: { label: 'Streaming', icon: Radio, className: 'text-ok!' },
  connecting: { label: 'Connecting', icon: Radio, className: '' },
  down: { label: 'Offline', icon: WifiOff, className: 'text-warn!' },
  paused: { label: 'Paused', icon: Pause, className: 'bg-hover' },
}

/** Shows whether the list follows arrivals, and pauses it. */
function LiveButton({ isPaused, onToggle }: { isPaused: boolean; onToggle: () => void }): ReactNode {
  const state = streamState.use()
  const { label, ...look } = LOOKS[isPaused && state !== 'down' ? 'paused' : state]
  const action = isPaused ? 'Resume the list' : 'Pause the list'
  useCommand({ id: 'pause', label: action, keys: 'p', group: 'List', icon: Pause, run: onToggle })
  return (
    <Tooltip content={action} keys="p">
      <Button variant="ghost" size="sm" aria-label={`${label}. ${action}`} onClick={onToggle} {...look}>
        <span className={label === 'Streaming' ? '@max-sm:hidden' : undefined}>{label}</span>
      </Button>
    </Tooltip>
  )
}

/** Warns of custom replies, and of refused requests, which the list does not show. */
function ListNotices({ filter }: { filter: ListFilter }): ReactNode {
  const { data: endpoints = [] } = useEndpoints()
  const inView = endpoints.filter(({ id }) => !filter.endpointId || id === filter.endpointId)
  return (
    <div className="flex max-h-[30%] shrink-0 flex-col gap-1.5 overflow-y-auto border-b p-2 empty:hidden">
      {inView.map((endpoint) => (
        <CustomReplyNotice key={endpoint.id} endpoint={endpoint} />
      ))}
      <RecentRefusalNotice endpointId={filter.endpointId} />
    </div>
  )
}

export function ListPane({ filter, openId }: { filter: ListFilter; openId: string | undefined }): ReactNode {
  const { rows, index, ...list } = useFeed(filter)
  const checked = useChecked(list.feed)
  const [isPaused, setPaused] = useState(false)
  const [bulk, setBulk] = useState<{ action: BulkAction; scope: Scope }>()
  useSelectionCommands(checked, !!openId, (ids) => setBulk({ action: 'delete', scope: { ids } }))

  return (
    <div className="@container flex h-full flex-col">
      <IncidentNotice endpointId={filter.endpointId} />
      <ListHeader
        endpointId={filter.endpointId}
        status={<LiveButton isPaused={isPaused} onToggle={() => setPaused(!isPaused)} />}
        menu={<ListMenu onAction={(action) => setBulk({ action, scope: { filter: toApiFilter(filter) } })} />}
      />
      <FilterBar filter={filter} />
      <ListNotices filter={filter} />
      {rows?.length ? (
        <LiveList {...list} {...{ rows, openId, checked, isPaused }} />
      ) : list.error ? (
        <ErrorState
          title="The deliveries could not be loaded"
          error={list.error}
          onRetry={() => list.feed.refresh()}
        />
      ) : rows && !list.isStale ? (
        <EmptyList filter={filter} />
      ) : (
        <Loading />
      )}
      {checked.ids.size === 0 && <ListFooter {...list} {...{ filter, rows, index }} />}
      <SelectionBar
        checked={checked}
        rows={rows}
        onAction={(action) => setBulk({ action, scope: { ids: [...checked.ids] } })}
      />
      {bulk && (
        <BulkDialog
          {...bulk}
          rows={rows}
          endpointId={filter.endpointId}
          onDeleted={checked.clear}
          onClose={() => setBulk(undefined)}
        />
      )}
    </div>
  )
}
