import { route } from '@/lib/api/route'
import { deliveryView } from '@/lib/contract/delivery'
import { reverificationInput } from '@/lib/contract/endpoint'
import { describeDelivery } from '@/lib/deliveries/describe-delivery'
import { reverifyDelivery } from '@/lib/deliveries/reverify'

export const POST = route(
  {
    role: 'operator',
    summary: 'Verify a delivery again, by today’s secrets and settings',
    body: reverificationInput,
    response: deliveryView,
    audit: 'delivery.reverified',
  },
  async ({ runtime, actor, params, body }) => {
    await reverifyDelivery(runtime, params.id, body.forward)
    return describeDelivery(runtime, params.id, actor.role)
  },
)
