import { attachment } from '@/lib/api/attachment'
import { route } from '@/lib/api/route'
import { loadDelivery } from '@/lib/deliveries/store/load-delivery'

export const GET = route(
  { role: 'viewer', summary: 'Download the body, byte for byte', produces: ['application/octet-stream'] },
  async ({ runtime, params }) =>
    attachment((await loadDelivery(runtime, params.id)).request.body, `${params.id}.bin`),
)
