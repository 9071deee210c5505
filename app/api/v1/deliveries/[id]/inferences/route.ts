import { route } from '@/lib/api/route'
import { deliveryInferenceInput, inferenceView } from '@/lib/contract/inference'
import type * as inference from '@/lib/deliveries/debug/inference.worker'
import { withDelivery } from '@/lib/deliveries/store/load-delivery'
import { memoryToMove } from '@/lib/runtime/process/collect-garbage'

// For admins, since it tests a guess against headers that others see masked.
export const POST = route(
  {
    role: 'admin',
    summary: 'Find the scheme that signed a delivery',
    body: deliveryInferenceInput,
    response: inferenceView,
  },
  ({ runtime, params, body }) =>
    withDelivery(runtime, params.id, ({ request }) =>
      runtime.workers
        .of<typeof inference>('inference', memoryToMove(request.body))
        .inferStored({ request, ...body }),
    ),
)
