import { route } from '@/lib/api/route'
import { messageView } from '@/lib/contract/delivery'
import { describeMessage } from '@/lib/deliveries/describe-message'
import { withDelivery } from '@/lib/deliveries/store/load-delivery'
import { credentialMask } from '@/lib/deliveries/store/mask-credentials'

export const GET = route(
  { role: 'viewer', summary: 'Get the message that the signature covers', response: messageView },
  ({ runtime, params, actor }) =>
    withDelivery(runtime, params.id, (delivery) => {
      const isAdmin = actor.role === 'admin'
      return describeMessage(
        delivery.setup,
        delivery.request,
        isAdmin,
        isAdmin ? undefined : credentialMask(delivery),
      )
    }),
)
