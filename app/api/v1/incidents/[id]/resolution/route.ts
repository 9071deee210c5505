import { route } from '@/lib/api/route'
import { incidentView, resolutionInput } from '@/lib/contract/incident'
import { resolveIncident } from '@/lib/deliveries/incidents/resolve-incident'

export const POST = route(
  {
    role: 'operator',
    summary: 'Mark an incident as handled',
    body: resolutionInput,
    response: incidentView,
    audit: (_, { endpointId, title }) => ({ action: 'incident.resolved', detail: { endpointId, title } }),
  },
  ({ runtime, params, actor, body }) => resolveIncident(runtime, params.id, actor.name, body.note || null),
)
