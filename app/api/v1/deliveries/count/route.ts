import { route } from '@/lib/api/route'
import { countQuery, countView } from '@/lib/contract/search'
import { countDeliveries } from '@/lib/deliveries/count-deliveries'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Count the deliveries that match a filter',
    query: countQuery,
    response: countView,
  },
  async ({ runtime, query: { atMost, ...filter } }) => ({
    count: await countDeliveries(runtime, filter, atMost),
  }),
)
