import { route } from '@/lib/api/route'
import { forwardingView } from '@/lib/contract/forward'
import { describeForwarding } from '@/lib/sending/forwarding/describe-forwarding'
import { markHandled } from '@/lib/sending/forwarding/mark-handled'

export const POST = route(
  {
    role: 'operator',
    summary: 'Mark a forward that gave up or was stopped as handled',
    response: forwardingView,
    audit: 'forward.handled',
  },
  async ({ runtime, actor, params }) => {
    await markHandled(runtime, actor, params.id)
    return describeForwarding(runtime, params.id)
  },
)
