'use client'

import { Pause } from 'lucide-react'
import type { ReactNode } from 'react'
import { useJobResource } from '@/components/api/use-job-resource'
import { useSession } from '@/components/api/use-session'
import { useMask } from '@/components/shared/body/use-mask'
import { VisibleText } from '@/components/shared/body/visible-text'
import { JobActions } from '@/components/shared/delivery/job-actions'
import { Callout, ErrorNote, formatCount, Time } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { ForwardingView } from '@/lib/contract/forward'
import { useAttempts } from './use-attempts'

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

const MAX_ERROR_CHARS = 400

/** What the app itself said to the latest forward that it refused. */
function AppError({ deliveryId }: { deliveryId: string }): ReactNode {
  const mask = useMask()
  const refused = useAttempts(deliveryId).data?.data.find(
    ({ kind, acknowledged }) => kind === 'forward' && !acknowledged,
  )
  const text = refused?.responseBodyEncoding === 'utf8' && mask.text(refused.responseBody).trim()
  if (!text) return null
  return (
    <code className="mt-1 line-clamp-3 rounded-sm bg-surface px-2 py-1">
      <VisibleText text={text.slice(0, MAX_ERROR_CHARS)} />
    </code>
  )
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
  const action = canOperate && (mayRetry || hasEnded) && (
    <JobActions
      deliveryId={delivery.id}
      retryLabel={mayRetry ? 'Forward now' : undefined}
      canMarkHandled={hasEnded}
    />
  )
  return (
    <Callout {...lookOf(data)} action={action}>
      {data.reason && <p>{data.reason}</p>}
      {data.state !== 'delivered' && <AppError deliveryId={delivery.id} />}
      {data.nextAttemptAt && data.attempts > 0 && (
        <p>
          Next attempt at <Time value={data.nextAttemptAt} format="short" />, with{' '}
          {formatCount(data.attemptsLeft)} left.
        </p>
      )}
    </Callout>
  )
}
