import { route } from '@/lib/api/route'
import { deliverySummary } from '@/lib/contract/delivery'
import { pageOf, paging } from '@/lib/contract/fields'
import { listIncidentDeliveries } from '@/lib/deliveries/incidents/read-incidents'

export const GET = route(
  {
    role: 'viewer',
    summary: 'List the deliveries of a verification incident',
    query: paging,
    response: pageOf(deliverySummary),
  },
  ({ runtime, params, query }) => listIncidentDeliveries(runtime, params.id, query),
)
