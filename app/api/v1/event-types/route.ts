import { route } from '@/lib/api/route'
import { deliveryFilter } from '@/lib/contract/delivery-filter'
import { pageOf } from '@/lib/contract/fields'
import { eventTypeView } from '@/lib/contract/search'
import { listEventTypes } from '@/lib/deliveries/overview/list-event-types'

export const GET = route(
  {
    role: 'viewer',
    summary: 'List the event types of stored deliveries, most frequent first',
    query: deliveryFilter.pick({ endpointId: true }),
    response: pageOf(eventTypeView),
  },
  ({ runtime, query }) => listEventTypes(runtime, query),
)
