import { route } from '@/lib/api/route'
import { handoverInput, handoverView } from '@/lib/contract/listening'
import { handOver } from '@/lib/sending/to-cli/hand-over'

export const POST = route(
  {
    role: 'operator',
    summary: 'Get a delivery as a request for the caller to send',
    body: handoverInput,
    response: handoverView,
    // A query can hold a token or a signature.
    audit: (_, { url, signing }) => ({
      action: 'delivery.handed_over',
      detail: { url: url.replace(/\?.*/, ''), signing },
    }),
  },
  ({ runtime, params, body }) => handOver(runtime, params.id, body),
)
