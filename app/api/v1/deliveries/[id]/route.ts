import { route } from '@/lib/api/route'
import { deliveryView } from '@/lib/contract/delivery'
import { describeDelivery } from '@/lib/deliveries/describe-delivery'
import { removeDeliveries } from '@/lib/deliveries/store/remove-deliveries'
import { notFound } from '@/lib/problem'

export const GET = route(
  { role: 'viewer', summary: 'Get a delivery', response: deliveryView },
  ({ runtime, actor, params }) => describeDelivery(runtime, params.id, actor.role),
)

export const DELETE = route(
  { role: 'admin', summary: 'Delete a delivery', audit: 'delivery.deleted' },
  async ({ runtime, params }) => {
    if ((await removeDeliveries(runtime, [params.id])) === 0) throw notFound('delivery')
  },
)
