import { route } from '@/lib/api/route'
import { messageView } from '@/lib/contract/delivery'
import { describeMessage } from '@/lib/deliveries/describe-message'
import { loadDelivery } from '@/lib/deliveries/store/load-delivery'
import { credentialMask } from '@/lib/deliveries/store/mask-credentials'

export const GET = route(
  { role: 'viewer', summary: 'Get the message that the signature covers', response: messageView },
  async ({ runtime, params, actor }) => {
    const delivery = await loadDelivery(runtime, params.id)
    const isAdmin = actor.role === 'admin'
    return describeMessage(
      delivery.setup,
      delivery.request,
      isAdmin,
      isAdmin ? undefined : credentialMask(delivery),
    )
  },
)
