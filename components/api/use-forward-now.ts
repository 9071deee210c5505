import { formatCount, toast } from '@/components/ui'
import { useAction, type Action } from '@/components/ui/use-action'
import { api } from './client'
import { refresh } from './use-api'

/** Makes the forwards of these deliveries due at once. */
export function useForwardNow(): Action<[ids: string[]], void> {
  return useAction(
    async (ids) => {
      for (const id of ids) await api.post('/deliveries/{id}/forwarding/retries', { params: { id } })
      toast.success(ids.length === 1 ? 'Forward queued' : `${formatCount(ids.length, 'forward')} queued`)
      await refresh('/forwarding', '/deliveries')
    },
    { toastError: true },
  )
}
