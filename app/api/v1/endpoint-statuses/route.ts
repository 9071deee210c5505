import { route } from '@/lib/api/route'
import { pageOf } from '@/lib/contract/fields'
import { endpointStatus, endpointStatusQuery } from '@/lib/contract/incident'
import { listStatuses } from '@/lib/deliveries/incidents/endpoint-status'

export const GET = route(
  {
    role: 'viewer',
    summary: 'List each endpoint’s health and live traffic',
    query: endpointStatusQuery,
    response: pageOf(endpointStatus),
  },
  ({ runtime, query }) => listStatuses(runtime, query.endpointId),
)
