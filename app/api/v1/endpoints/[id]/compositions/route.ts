import { route } from '@/lib/api/route'
import { attemptView, compositionInput } from '@/lib/contract/replay'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { auditedUrl } from '@/lib/sending/replays/audited-url'
import { composeEvent } from '@/lib/sending/replays/compose-event'

export const POST = route(
  {
    role: 'operator',
    summary: 'Sign a new event with the endpoint’s secret and send it to a URL',
    body: compositionInput,
    response: attemptView,
    audit: ({ body }) => ({ action: 'event.composed', detail: { url: auditedUrl(body.url) } }),
  },
  async ({ runtime, actor, params, body }) =>
    composeEvent(runtime, actor, await getEndpoint(runtime, params.id), body),
)
