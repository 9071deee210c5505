import { route } from '@/lib/api/route'
import { pageOf } from '@/lib/contract/fields'
import { incidentQuery, incidentView } from '@/lib/contract/incident'
import { listIncidents } from '@/lib/deliveries/incidents/read-incidents'

export const GET = route(
  {
    role: 'viewer',
    summary: 'List incidents, the worst open one first',
    query: incidentQuery,
    response: pageOf(incidentView),
  },
  ({ runtime, query }) => listIncidents(runtime, query),
)
