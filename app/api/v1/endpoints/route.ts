import { route } from '@/lib/api/route'
import { endpointInput, endpointView } from '@/lib/contract/endpoint'
import { pageOf } from '@/lib/contract/fields'
import { createEndpoint } from '@/lib/endpoints/create-endpoint'
import { describeEndpoint } from '@/lib/endpoints/describe-endpoint'
import { allEndpoints } from '@/lib/endpoints/find-endpoint'

export const GET = route(
  { role: 'viewer', summary: 'List the endpoints', response: pageOf(endpointView) },
  async (call) => {
    const endpoints = await allEndpoints(call.runtime)
    return {
      data: await Promise.all(endpoints.map((each) => describeEndpoint(call, each))),
      nextCursor: null,
    }
  },
)

export const POST = route(
  {
    role: 'admin',
    summary: 'Create an endpoint',
    body: endpointInput,
    response: endpointView,
    status: 201,
    audit: (_, { id, name, provider }) => ({
      action: 'endpoint.created',
      subject: id,
      detail: { name, provider },
    }),
  },
  async (call) => describeEndpoint(call, await createEndpoint(call.runtime, call.body)),
)
