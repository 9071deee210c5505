'use client'

import { Pause } from 'lucide-react'
import type { ReactNode } from 'react'
import { useJobResource } from '@/components/api/use-job-resource'
import { useSession } from '@/components/api/use-session'
import { JobActions } from '@/components/shared/delivery/job-actions'
import { Callout, ErrorNote, formatCount, Time } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { ForwardingView } from '@/lib/contract/forward'

function lookOf({ state, attempts, isPaused, isSending }: ForwardingView) {
  const tries = formatCount(attempts, 'attempt')
  if (state === null) return { tone: 'neutral', title: 'Not forwarded' } as const
  if (state === 'delivered')
    return { tone: 'ok', title: attempts > 1 ? `Forwarded after ${tries}` : 'Forwarded' } as const
  if (state === 'exhausted') return { tone: 'danger', title: `Forwarding gave up after ${tries}` } as const
  if (state === 'stopped') return { tone: 'warn', title: 'Forwarding was stopped' } as const
  if (state === 'handled') return { tone: 'neutral', title: 'Not forwarded, but handled' } as const
  if (isSending) return { tone: 'info', title: 'Being forwarded' } as const
  if (isPaused) return { tone: 'info', title: 'Waiting: forwarding is paused', icon: Pause } as const
  return attempts > 0
    ? ({ tone: 'warn', title: `Not forwarded yet, after ${tries}` } as const)
    : ({ tone: 'info', title: 'Waiting to be forwarded' } as const)
}

/** Renders nothing for a delivery whose endpoint never forwarded it and does not forward now. */
export function ForwardingState({ delivery }: { delivery: DeliveryView }): ReactNode {
  const params = { id: delivery.id }
  const { data, error } = useJobResource('/deliveries/{id}/forwarding', { params })
  const canOperate = useSession().can('operator')
  if (!data) return <ErrorNote error={error} />
  if (data.state === null && data.reason === null) return null

  const mayRetry = data.canRetry && !(data.isPaused && data.state === 'pending')
  const hasEnded = data.state === 'exhausted' || data.state === 'stopped'
  const retryLabel = data.state === null ? 'Forward now' : 'Retry now'
  const action = canOperate && (mayRetry || hasEnded) && (
    <JobActions
      deliveryId={delivery.id}
      retryLabel={mayRetry ? retryLabel : undefined}
      canMarkHandled={hasEnded}
    />
  )
  return (
    <Callout {...lookOf(data)} action={action}>
      {data.reason && <p>{data.reason}</p>}
      {data.nextAttemptAt && data.attempts > 0 && (
        <p>
          Next attempt at <Time value={data.nextAttemptAt} format="short" />, with{' '}
          {formatCount(data.attemptsLeft)} left.
        </p>
      )}
    </Callout>
  )
}
