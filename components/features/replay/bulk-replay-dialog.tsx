'use client'

import Link from 'next/link'
import { useState, type ReactNode } from 'react'
import { useJobResource } from '@/components/api/use-job-resource'
import { Button, Dialog, ErrorNote } from '@/components/ui'
import type { BulkView } from '@/lib/contract/bulk-replay'
import { BulkProgress } from './bulk-progress'
import { BulkReplayForm, type BulkProps } from './bulk-replay-form'

/** Asks how to replay a selection or a filter, then shows the progress. It is open while mounted. */
export function BulkReplayDialog({ scope, endpointIds, onClose }: BulkProps): ReactNode {
  const [started, setStarted] = useState<BulkView>()
  const { data, error } = useJobResource(
    '/bulk-replays/{id}',
    started ? { params: { id: started.id } } : null,
  )
  if (!started)
    return <BulkReplayForm scope={scope} endpointIds={endpointIds} onClose={onClose} onStarted={setStarted} />
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Bulk replay"
      description={
        <>
          It goes on if you close this, and is listed under{' '}
          <Link className="link" href="/forwarding">
            Forwarding
          </Link>
          .
        </>
      }
      footer={<Button onClick={onClose}>Done</Button>}
    >
      <BulkProgress bulk={data ?? started} onLeave={onClose} />
      <ErrorNote error={error} />
    </Dialog>
  )
}
