import { route } from '@/lib/api/route'
import { receiverCheckInput, receiverCheckView } from '@/lib/contract/receiver-check'
import { checkReceiver } from '@/lib/sending/receiver-check/check-receiver'

export const POST = route(
  {
    role: 'operator',
    summary: 'Send probes to a webhook handler, and report what it gets wrong',
    body: receiverCheckInput,
    response: receiverCheckView,
    audit: ({ body }, { url, ok, requestCount }) => ({
      action: 'receiver.checked',
      subject: body.endpointId,
      // A query can hold a token.
      detail: { url: url.replace(/\?.*/, ''), ok, requestCount },
    }),
  },
  ({ runtime, request, body }) => checkReceiver(runtime, body, request.signal),
)
