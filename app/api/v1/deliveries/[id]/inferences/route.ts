import { route } from '@/lib/api/route'
import { deliveryInferenceInput, inferenceView } from '@/lib/contract/inference'
import type * as inference from '@/lib/deliveries/debug/inference.worker'
import { withDelivery } from '@/lib/deliveries/store/load-delivery'

// For admins, since it tests a guess against headers that others see masked.
export const POST = route(
  {
    role: 'admin',
    summary: 'Find the scheme that signed a delivery',
    body: deliveryInferenceInput,
    response: inferenceView,
  },
  ({ runtime, params, body }) => withDelivery(runtime, params.id, ({ request }) => runtime.workers.of<typeof inference>('inference').inferStored({ request, ...body })),
)
