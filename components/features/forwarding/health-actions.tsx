import { Check, type LucideIcon, Pause, Play, RotateCw } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { api } from '@/components/api/client'
import { updateEndpoint } from '@/components/api/update-endpoint'
import { refresh } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { Button, ConfirmDialog, formatCount, toast } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { ForwardHealth, RetryInput } from '@/lib/contract/forward'

interface BulkProps {
  label: string
  icon: LucideIcon
  title: string
  description: string
  confirmLabel: string
  onConfirm: () => Promise<void>
}

/** Says what will happen to how many, before it does. */
function BulkButton({ label, icon, ...dialog }: BulkProps): ReactNode {
  const [isAsking, setAsking] = useState(false)
  return (
    <>
      <Button size="sm" icon={icon} onClick={() => setAsking(true)}>
        {label}
      </Button>
      <ConfirmDialog {...dialog} tone="primary" open={isAsking} onOpenChange={setAsking} />
    </>
  )
}

export async function retryAll(id: string, states: RetryInput['states']): Promise<void> {
  const { count } = await api.post('/endpoints/{id}/forwarding/retries', { params: { id }, body: { states } })
  toast.success(`${formatCount(count, 'forward')} queued`)
  await refresh('/forwarding')
}

async function markAllHandled(id: string): Promise<void> {
  const { count } = await api.post('/endpoints/{id}/forwarding/resolution', {
    params: { id },
    body: { states: ['exhausted', 'stopped', 'expired'] },
  })
  toast.success(`${formatCount(count, 'forward')} marked as handled`)
  await refresh('/forwarding')
}

export function HealthActions({ health }: { health: ForwardHealth }): ReactNode {
  const { endpointId, url, isPaused, retrying, exhausted, stopped, expired } = health
  const { can } = useSession()
  const togglePause = useAction(
    async () => {
      // A change replaces the settings whole, so they are read just before.
      const { forward } = await api.get('/endpoints/{id}', { params: { id: endpointId } })
      if (forward) await updateEndpoint(endpointId, { forward: { ...forward, paused: !isPaused } })
      await refresh('/forwarding')
    },
    { toastError: true },
  )
  const retryWaiting = useAction(() => retryAll(endpointId, ['pending']), { toastError: true })
  if (!can('operator')) return null
  const isOn = url !== null
  const unhandled = exhausted + stopped + expired
  const retryButton = (state: 'exhausted' | 'stopped', label: string): ReactNode =>
    isOn &&
    health[state] > 0 && (
      <BulkButton
        label={label}
        icon={RotateCw}
        title={`Send ${formatCount(health[state], 'event')} to the app?`}
        description={`They go to ${url}. If you have dealt with some by hand, mark those as handled first, or the app will act on them again.`}
        confirmLabel={`Retry ${formatCount(health[state], 'forward')}`}
        onConfirm={() => retryAll(endpointId, [state])}
      />
    )
  return (
    <>
      {isOn && retrying > 0 && !isPaused && (
        <Button size="sm" icon={RotateCw} pending={retryWaiting.pending} onClick={() => retryWaiting.run()}>
          Retry waiting now
        </Button>
      )}
      {retryButton('exhausted', 'Retry all that gave up')}
      {retryButton('stopped', 'Retry stopped')}
      {unhandled > 0 && (
        <BulkButton
          label="Mark all as handled"
          icon={Check}
          title={`Mark ${formatCount(unhandled, 'event')} as handled?`}
          description="The app has not had them. They are not sent again unless you retry them one by one, and retention may delete them."
          confirmLabel="Mark as handled"
          onConfirm={() => markAllHandled(endpointId)}
        />
      )}
      {isOn && can('admin') && (
        <Button
          size="sm"
          icon={isPaused ? Play : Pause}
          pending={togglePause.pending}
          onClick={() => togglePause.run()}
        >
          {isPaused ? 'Resume' : 'Pause'}
        </Button>
      )}
    </>
  )
}
