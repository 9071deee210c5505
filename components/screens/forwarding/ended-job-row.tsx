import { CircleAlert, CircleSlash } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { SenderText } from '@/components/shared/body/sender-text'
import { JobActions } from '@/components/shared/delivery/job-actions'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { Badge, formatCount, Time } from '@/components/ui'
import type { EndedJob, ForwardHealth } from '@/lib/contract/forward'

export function EndedJobRow({ job, health }: { job: EndedJob; health?: ForwardHealth }): ReactNode {
  const canOperate = useSession().can('operator')
  return (
    <li className="flex flex-wrap items-start gap-3 px-4 py-2.5">
      <div className="flex min-w-0 grow basis-64 flex-col gap-0.5 wrap-anywhere">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          {job.state === 'exhausted' ? (
            <Badge tone="danger" icon={CircleAlert}>
              Gave up
            </Badge>
          ) : (
            <Badge tone="warn" icon={CircleSlash}>
              Stopped
            </Badge>
          )}
          <Link
            className="link font-medium"
            href={deliveriesUrl({ endpointId: job.endpointId, delivery: job.deliveryId })}
          >
            <SenderText>{job.eventType ?? 'Delivery'}</SenderText>
          </Link>
          <code className="text-xs text-muted">
            <SenderText>{job.eventId ?? job.deliveryId}</SenderText>
          </code>
        </div>
        <p>{job.reason}</p>
        <p className="text-xs text-muted">
          {health && `${health.name} · `}
          {formatCount(job.attempts, 'attempt')} · <Time value={job.endedAt} />
        </p>
      </div>
      {canOperate && (
        <JobActions
          deliveryId={job.deliveryId}
          retryLabel={health?.url ? 'Retry' : undefined}
          canMarkHandled
        />
      )}
    </li>
  )
}
