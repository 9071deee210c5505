import { route } from '@/lib/api/route'
import { deliveryView } from '@/lib/contract/delivery'
import { waitQuery } from '@/lib/contract/wait'
import { waitForDelivery } from '@/lib/deliveries/wait-for-delivery'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Wait for the next delivery that matches; 204 when the time is up',
    query: waitQuery,
    response: deliveryView.optional(),
  },
  ({ runtime, actor, request, query }) => waitForDelivery(runtime, actor.role, query, request.signal),
)
