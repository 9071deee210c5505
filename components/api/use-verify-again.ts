import { toast, VERDICT_LOOKS } from '@/components/ui'
import { useAction, type Action } from '@/components/ui/use-action'
import type { DeliveryView } from '@/lib/contract/delivery'
import { api } from './client'
import { refresh } from './use-api'

/** Judges the delivery by today's secrets and settings. With `forward`, it is forwarded if it turns valid. */
export function useVerifyAgain({ id, verdict }: DeliveryView): Action<[forward: boolean], void> {
  return useAction(
    async (forward) => {
      const after = await api.post('/deliveries/{id}/verifications', { params: { id }, body: { forward } })
      await refresh('/deliveries', '/endpoints')
      toast.success(
        `Verified again: ${after.verdict === verdict ? 'still' : 'now'} ${VERDICT_LOOKS[after.verdict].label}`,
      )
    },
    { toastError: true },
  )
}
