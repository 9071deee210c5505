import { route } from '@/lib/api/route'
import { incidentView } from '@/lib/contract/incident'
import { getIncident } from '@/lib/deliveries/incidents/read-incidents'

export const GET = route(
  { role: 'viewer', summary: 'Get an incident', response: incidentView },
  ({ runtime, params }) => getIncident(runtime, params.id),
)
