import { route } from '@/lib/api/route'
import { deliveryInferenceInput, inferenceView, PROGRESS_TYPE } from '@/lib/contract/inference'
import { answerInference, inferStored } from '@/lib/deliveries/debug/run-inference'

// For admins, since it tests a guess against headers that others see masked.
export const POST = route(
  {
    role: 'admin',
    summary: 'Find the scheme that signed a delivery',
    body: deliveryInferenceInput,
    response: inferenceView,
    produces: [PROGRESS_TYPE],
  },
  async ({ runtime, request, params, body }) =>
    answerInference(request, await inferStored(runtime, params.id, body.secret)),
)
