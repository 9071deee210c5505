import { route } from '@/lib/api/route'
import { forwardingView } from '@/lib/contract/forward'
import { describeForwarding } from '@/lib/sending/forwarding/describe-forwarding'
import { retryJob } from '@/lib/sending/forwarding/retry-jobs'

export const POST = route(
  {
    role: 'operator',
    summary: 'Retry the forward of a delivery now',
    response: forwardingView,
    audit: 'forward.retried',
  },
  async ({ runtime, params }) => {
    await retryJob(runtime, params.id)
    return describeForwarding(runtime, params.id)
  },
)
