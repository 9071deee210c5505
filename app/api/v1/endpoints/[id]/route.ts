import { route } from '@/lib/api/route'
import { endpointPatch, endpointView } from '@/lib/contract/endpoint'
import { deleteEndpoint } from '@/lib/endpoints/delete-endpoint'
import { describeEndpoint } from '@/lib/endpoints/describe-endpoint'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { updateEndpoint } from '@/lib/endpoints/update-endpoint'

export const GET = route(
  { role: 'viewer', summary: 'Get an endpoint, by id or slug', response: endpointView },
  async (call) => describeEndpoint(call, await getEndpoint(call.runtime, call.params.id)),
)

export const PATCH = route(
  {
    role: 'admin',
    summary: 'Change an endpoint’s settings',
    body: endpointPatch,
    response: endpointView,
    audit: ({ body }, { id }) => ({
      action: 'endpoint.changed',
      subject: id,
      detail: { fields: Object.keys(body) },
    }),
  },
  async (call) => describeEndpoint(call, await updateEndpoint(call.runtime, call.params.id, call.body)),
)

export const DELETE = route(
  { role: 'admin', summary: 'Delete an endpoint with its secrets and deliveries', audit: 'endpoint.deleted' },
  ({ runtime, params }) => deleteEndpoint(runtime, params.id),
)
