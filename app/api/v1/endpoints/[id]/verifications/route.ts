import { route } from '@/lib/api/route'
import { reverificationInput, reverificationView } from '@/lib/contract/endpoint'
import { reverifyFailed } from '@/lib/deliveries/reverify'

export const POST = route(
  {
    role: 'operator',
    summary: 'Verify the endpoint’s failed and unchecked deliveries again',
    body: reverificationInput,
    response: reverificationView,
    audit: (_, detail) => ({ action: 'endpoint.reverified', detail }),
  },
  ({ runtime, params, body }) => reverifyFailed(runtime, params.id, body.forward),
)
