import { route } from '@/lib/api/route'
import { handoverInput, handoverView } from '@/lib/contract/listening'
import { auditedUrl } from '@/lib/sending/replays/audited-url'
import { handOver } from '@/lib/sending/to-cli/hand-over'

export const POST = route(
  {
    role: 'operator',
    summary: 'Get a delivery as a request for the caller to send',
    body: handoverInput,
    response: handoverView,
    audit: ({ body: { url, signing } }) => ({
      action: 'delivery.handed_over',
      detail: { url: auditedUrl(url), signing },
    }),
  },
  ({ runtime, params, body }) => handOver(runtime, params.id, body),
)
