import { attachment } from '@/lib/api/attachment'
import { route } from '@/lib/api/route'
import { withDelivery } from '@/lib/deliveries/store/load-delivery'

export const GET = route(
  { role: 'viewer', summary: 'Download the body, byte for byte', produces: ['application/octet-stream'] },
  ({ runtime, params }) =>
    withDelivery(runtime, params.id, ({ request }) => attachment(request.body, `${params.id}.bin`)),
)
