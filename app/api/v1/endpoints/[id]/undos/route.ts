import { route } from '@/lib/api/route'
import { endpointView, undoInput } from '@/lib/contract/endpoint'
import { describeEndpoint } from '@/lib/endpoints/describe-endpoint'
import { undoChange } from '@/lib/endpoints/undo'

export const POST = route(
  {
    role: 'admin',
    summary: 'Take back the endpoint’s last fix or rotation',
    body: undoInput,
    response: endpointView,
    audit: (_, { id }) => ({ action: 'endpoint.reverted', subject: id }),
  },
  async (call) => describeEndpoint(call, await undoChange(call.runtime, call.params.id, call.body.id)),
)
