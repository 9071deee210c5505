import { useState, type ReactNode } from 'react'
import useSWRImmutable from 'swr/immutable'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { FilterChips } from '@/components/shared/filter/filter-chips'
import type { Scope } from '@/components/shared/filter/list-query'
import { ConfirmDialog, ErrorNote, formatCount, toast } from '@/components/ui'

interface Counted {
  scope: Scope
  count: number
}

/** Ends a filter at its newest delivery, since what arrives after the count is not what the user agreed to. */
async function countScope(scope: Scope): Promise<Counted> {
  if ('ids' in scope) return { scope, count: scope.ids.length }
  const { data } = await api.get('/deliveries', { query: { ...scope.filter, limit: 1 } })
  if (!data[0]) return { scope, count: 0 }
  const filter = { ...scope.filter, to: new Date(Date.parse(data[0].receivedAt) + 1).toISOString() }
  return { scope: { filter }, ...(await api.get('/deliveries/count', { query: filter })) }
}

interface Props {
  scope: Scope
  onDeleted: () => void
  onClose: () => void
}

export function DeleteDialog({ scope, onDeleted, onClose }: Props): ReactNode {
  const [openedAtMs] = useState(Date.now)
  const { data: counted, error } = useSWRImmutable<Counted, Error>(['deletion', openedAtMs], () =>
    countScope(scope),
  )

  async function remove(): Promise<void> {
    const { deleted } = await api.post('/deliveries/deletions', { body: counted?.scope })
    toast.success(`Deleted ${formatCount(deleted, 'delivery')}`)
    onDeleted()
    void refresh('/deliveries')
  }

  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title={`Delete ${counted ? formatCount(counted.count, 'delivery') : 'deliveries'}?`}
      description="Bodies, headers, replays and pending forwards go too. This cannot be undone. A retry of a deleted event still counts as a duplicate."
      confirmLabel={counted ? `Delete ${formatCount(counted.count, 'delivery')}` : 'Counting…'}
      disabled={!counted?.count}
      onConfirm={remove}
    >
      {'filter' in scope && <FilterChips filter={scope.filter} />}
      {'filter' in scope && Object.keys(scope.filter).length === 0 && (
        <p className="font-medium text-danger">No filter is set: this is every delivery of every endpoint.</p>
      )}
      <ErrorNote error={error} />
    </ConfirmDialog>
  )
}
