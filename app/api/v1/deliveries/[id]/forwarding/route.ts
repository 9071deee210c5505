import { route } from '@/lib/api/route'
import { forwardingView } from '@/lib/contract/forward'
import { describeForwarding } from '@/lib/sending/forwarding/describe-forwarding'

export const GET = route(
  { role: 'viewer', summary: 'Get the forwarding state of a delivery', response: forwardingView },
  ({ runtime, params }) => describeForwarding(runtime, params.id),
)
