import type { ReactNode } from 'react'
import { BulkReplayDialog } from '@/components/features/replay/bulk-replay-dialog'
import { ExportDialog } from '@/components/features/transfer/export-dialog'
import { ImportDialog } from '@/components/features/transfer/import-dialog'
import { ReverifyDialog } from '@/components/shared/endpoint/reverify-dialog'
import { openDelivery, openDeliveryId } from '@/components/shared/filter/use-list-url'
import type { Scope } from '@/components/shared/filter/list-query'
import type { DeliverySummary } from '@/lib/contract/delivery'
import { DeleteDialog } from './delete-dialog'

export type BulkAction = 'replay' | 'export' | 'import' | 'delete' | 'reverify'

interface Props {
  action: BulkAction
  scope: Scope
  endpointId: string | undefined
  /** The loaded rows, among which the ticked ones are. */
  rows: DeliverySummary[] | undefined
  /** The deliveries of the scope are gone. */
  onDeleted: () => void
  onClose: () => void
}

/** The dialog of an action on a selection or a filter. */
export function BulkDialog({ action, scope, endpointId, rows = [], onDeleted, onClose }: Props): ReactNode {
  if (action === 'replay') {
    const ofTicked =
      'ids' in scope && rows.filter(({ id }) => scope.ids.includes(id)).map((row) => row.endpointId)
    const endpointIds = ofTicked || (endpointId ? [endpointId] : undefined)
    return <BulkReplayDialog scope={scope} endpointIds={endpointIds} onClose={onClose} />
  }
  if (action === 'export') return <ExportDialog scope={scope} onClose={onClose} />
  if (action === 'import') return <ImportDialog endpointId={endpointId} onClose={onClose} />
  if (action === 'reverify') return <ReverifyDialog endpointId={endpointId} onClose={onClose} />
  return (
    <DeleteDialog
      scope={scope}
      onClose={onClose}
      onDeleted={() => {
        if ('filter' in scope || scope.ids.includes(openDeliveryId() ?? '')) openDelivery(undefined)
        onDeleted()
      }}
    />
  )
}
