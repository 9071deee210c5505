import { route } from '@/lib/api/route'
import { deliverySummary } from '@/lib/contract/delivery'
import { deliveryQuery } from '@/lib/contract/delivery-filter'
import { pageOf } from '@/lib/contract/fields'
import { listDeliveries } from '@/lib/deliveries/list-deliveries'

export const GET = route(
  {
    role: 'viewer',
    summary: 'List deliveries, newest first',
    query: deliveryQuery,
    response: pageOf(deliverySummary),
  },
  ({ runtime, query }) => listDeliveries(runtime, query),
)
