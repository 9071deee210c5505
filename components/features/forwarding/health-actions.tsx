import { Pause, Play, RotateCw } from 'lucide-react'
import type { ReactNode } from 'react'
import { api } from '@/components/api/client'
import { updateEndpoint } from '@/components/api/update-endpoint'
import { refresh } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { Button, formatCount, toast } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { ForwardHealth, RetryInput } from '@/lib/contract/forward'

function RetryButton({
  endpointId,
  states,
  children,
}: RetryInput & { endpointId: string; children: ReactNode }): ReactNode {
  const retry = useAction(
    async () => {
      const { count } = await api.post('/endpoints/{id}/forwarding/retries', {
        params: { id: endpointId },
        body: { states },
      })
      toast.success(`${formatCount(count, 'forward')} queued`)
      await refresh('/forwarding')
    },
    { toastError: true },
  )
  return (
    <Button size="sm" icon={RotateCw} pending={retry.pending} onClick={() => retry.run()}>
      {children}
    </Button>
  )
}

export function HealthActions({ health }: { health: ForwardHealth }): ReactNode {
  const { endpointId, isPaused, retrying, exhausted, stopped } = health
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
  if (health.url === null || !can('operator')) return null
  return (
    <>
      {retrying > 0 && !isPaused && (
        <RetryButton endpointId={endpointId} states={['pending']}>
          Retry waiting now
        </RetryButton>
      )}
      {exhausted > 0 && (
        <RetryButton endpointId={endpointId} states={['exhausted']}>
          Retry all that gave up
        </RetryButton>
      )}
      {stopped > 0 && (
        <RetryButton endpointId={endpointId} states={['stopped']}>
          Retry stopped
        </RetryButton>
      )}
      {can('admin') && (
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
