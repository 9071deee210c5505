import { route } from '@/lib/api/route'
import { deliveryQuery } from '@/lib/contract/delivery-filter'
import { pageOf } from '@/lib/contract/fields'
import { listedDelivery } from '@/lib/contract/search'
import { listDeliveries } from '@/lib/deliveries/list-deliveries'

export const GET = route(
  {
    role: 'viewer',
    summary: 'List deliveries, newest first',
    query: deliveryQuery,
    response: pageOf(listedDelivery),
  },
  ({ runtime, query }) => listDeliveries(runtime, query),
)
