import { Check, Forward } from 'lucide-react'
import type { ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useForwardNow } from '@/components/api/use-forward-now'
import { Button, toast } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'

interface Props {
  deliveryId: string
  /** Left out, there is no button to retry. */
  retryLabel?: string
  canMarkHandled: boolean
}

/** What an operator can do about one forward. */
export function JobActions({ deliveryId, retryLabel, canMarkHandled }: Props): ReactNode {
  const params = { id: deliveryId }
  const retry = useForwardNow()
  const markHandled = useAction(
    async () => {
      await api.post('/deliveries/{id}/forwarding/resolution', { params })
      toast.success('Marked as handled')
      await refresh('/forwarding', '/deliveries')
    },
    { toastError: true },
  )
  return (
    <div className="flex shrink-0 flex-wrap gap-2 empty:hidden">
      {retryLabel && (
        <Button size="sm" icon={Forward} pending={retry.pending} onClick={() => retry.run([deliveryId])}>
          {retryLabel}
        </Button>
      )}
      {canMarkHandled && (
        <Button size="sm" icon={Check} pending={markHandled.pending} onClick={() => markHandled.run()}>
          Mark as handled
        </Button>
      )}
    </div>
  )
}
