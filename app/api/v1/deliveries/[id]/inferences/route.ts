import { route } from '@/lib/api/route'
import { deliveryInferenceInput, inferenceView, type InferenceView } from '@/lib/contract/inference'
import { loadDelivery } from '@/lib/deliveries/store/load-delivery'

// For admins, since it tests a guess against headers that others see masked.
export const POST = route(
  {
    role: 'admin',
    summary: 'Find the scheme that signed a delivery',
    body: deliveryInferenceInput,
    response: inferenceView,
  },
  async ({ runtime, params, body }) => {
    const { request } = await loadDelivery(runtime, params.id)
    return runtime.workers.run<InferenceView>('inference', { request, ...body }, { task: 'inferStored' })
  },
)
