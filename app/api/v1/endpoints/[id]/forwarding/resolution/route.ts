import { route } from '@/lib/api/route'
import { resolutionInput, retryView } from '@/lib/contract/forward'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { markAllHandled } from '@/lib/sending/forwarding/mark-handled'

export const POST = route(
  {
    role: 'operator',
    summary: 'Mark the exhausted, stopped or expired forwards of an endpoint as handled',
    body: resolutionInput,
    response: retryView,
    audit: ({ body }, result) => ({ action: 'forward.handled', detail: { ...body, ...result } }),
  },
  async ({ runtime, actor, params, body }) => ({
    count: await markAllHandled(runtime, actor, await getEndpoint(runtime, params.id), body),
  }),
)
