import { route } from '@/lib/api/route'
import { retryInput, retryView } from '@/lib/contract/forward'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { retryJobs } from '@/lib/sending/forwarding/retry-jobs'

export const POST = route(
  {
    role: 'operator',
    summary: 'Retry the exhausted, stopped or waiting forwards of an endpoint now',
    body: retryInput,
    response: retryView,
    audit: ({ body }, result) => ({ action: 'forward.retried', detail: { ...body, ...result } }),
  },
  async ({ runtime, params, body }) => ({
    count: await retryJobs(runtime, await getEndpoint(runtime, params.id), body),
  }),
)
