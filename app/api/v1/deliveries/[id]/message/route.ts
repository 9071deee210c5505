import { route } from '@/lib/api/route'
import { messageView } from '@/lib/contract/delivery'
import { describeMessage } from '@/lib/deliveries/describe-message'
import { loadDelivery } from '@/lib/deliveries/store/load-delivery'

export const GET = route(
  { role: 'viewer', summary: 'Get the message that the signature covers', response: messageView },
  async ({ runtime, params, actor }) => {
    const { setup, request } = await loadDelivery(runtime, params.id)
    return describeMessage(setup, request, actor.role === 'admin')
  },
)
