import { Ban, Check, LoaderCircle, TriangleAlert } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { SenderText } from '@/components/shared/body/sender-text'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { Badge, Button, formatCount, Progress, Time } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { BulkView } from '@/lib/contract/bulk-replay'

function lookOf({ state, failed, skipped }: BulkView) {
  if (state === 'running') return { tone: 'info', icon: LoaderCircle, children: 'Running' } as const
  if (state === 'cancelled') return { icon: Ban, children: 'Cancelled' } as const
  return failed + skipped > 0
    ? ({ tone: 'warn', icon: TriangleAlert, children: 'Done, with failures' } as const)
    : ({ tone: 'ok', icon: Check, children: 'Done' } as const)
}

export function BulkProgress({ bulk, onLeave }: { bulk: BulkView; onLeave?: () => void }): ReactNode {
  const { total, acknowledged, failed, skipped, lastFailure } = bulk
  const canOperate = useSession().can('operator')
  const cancel = useAction(
    () =>
      api
        .post('/bulk-replays/{id}/cancellation', { params: { id: bulk.id } })
        .then(() => refresh('/bulk-replays')),
    { toastError: true },
  )
  const counts = [
    `${formatCount(acknowledged)} of ${formatCount(total)} acknowledged`,
    failed > 0 && `${formatCount(failed)} failed`,
    skipped > 0 && `${formatCount(skipped)} skipped`,
  ]
  return (
    <div className="flex flex-col gap-2">
      <div className="flex flex-wrap items-center gap-2">
        <Badge {...lookOf(bulk)} />
        <span className="grow font-medium tabular-nums">{counts.filter(Boolean).join(', ')}</span>
        {bulk.state === 'running' && canOperate && (
          <Button size="sm" pending={cancel.pending} onClick={() => cancel.run()}>
            Cancel the rest
          </Button>
        )}
      </div>
      {bulk.state === 'running' && (
        <Progress label="Deliveries replayed" value={acknowledged + failed + skipped} max={total} />
      )}
      <p className="text-xs wrap-anywhere text-muted">
        <code>
          <SenderText>{bulk.url}</SenderText>
        </code>{' '}
        · {bulk.signing === 'fresh' ? 're-signed' : 'original signatures'} · up to {bulk.ratePerSecond} a
        second · started by {bulk.createdBy} <Time value={bulk.createdAt} />
      </p>
      {lastFailure && (
        <p className="wrap-anywhere">
          <Link className="link" href={deliveriesUrl({ delivery: lastFailure.deliveryId })} onClick={onLeave}>
            Latest failure
          </Link>
          : {lastFailure.reason}
        </p>
      )}
    </div>
  )
}
