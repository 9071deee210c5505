'use client'

import { Pause, RotateCw } from 'lucide-react'
import type { ReactNode } from 'react'
import { api } from '@/components/api/client'
import { useJobResource } from '@/components/api/use-job-resource'
import { useSession } from '@/components/api/use-session'
import { Button, Callout, ErrorNote, formatCount, Time } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { ForwardingView } from '@/lib/contract/forward'

function lookOf({ state, attempts, isPaused, isSending }: ForwardingView) {
  const tries = formatCount(attempts, 'attempt')
  if (state === null) return { tone: 'neutral', title: 'Not forwarded' } as const
  if (state === 'delivered')
    return { tone: 'ok', title: attempts > 1 ? `Forwarded after ${tries}` : 'Forwarded' } as const
  if (state === 'exhausted') return { tone: 'danger', title: `Forwarding gave up after ${tries}` } as const
  if (state === 'stopped') return { tone: 'warn', title: 'Forwarding was stopped' } as const
  if (isSending) return { tone: 'info', title: 'Being forwarded' } as const
  if (isPaused) return { tone: 'info', title: 'Waiting: forwarding is paused', icon: Pause } as const
  return attempts > 0
    ? ({ tone: 'warn', title: `Not forwarded yet, after ${tries}` } as const)
    : ({ tone: 'info', title: 'Waiting to be forwarded' } as const)
}

/** Renders nothing for a delivery whose endpoint never forwarded it and does not forward now. */
export function ForwardingState({ delivery }: { delivery: DeliveryView }): ReactNode {
  const params = { id: delivery.id }
  const { data, error, mutate } = useJobResource('/deliveries/{id}/forwarding', { params })
  const canOperate = useSession().can('operator')
  const retry = useAction(
    () => api.post('/deliveries/{id}/forwarding/retries', { params }).then(() => mutate()),
    { toastError: true },
  )
  if (!data) return <ErrorNote error={error} />
  if (data.state === null && data.reason === null) return null

  const isOffered = canOperate && data.canRetry && !(data.isPaused && data.state === 'pending')
  const action = isOffered && (
    <Button size="sm" icon={RotateCw} pending={retry.pending} onClick={() => retry.run()}>
      Retry now
    </Button>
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
