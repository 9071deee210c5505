import { route } from '@/lib/api/route'
import { inferenceInput, inferenceView, PROGRESS_TYPE } from '@/lib/contract/inference'
import { answerInference, inferPasted } from '@/lib/deliveries/debug/run-inference'

export const POST = route(
  {
    role: 'viewer',
    summary: 'Find the scheme that signed a request, without storing it',
    body: inferenceInput,
    response: inferenceView,
    produces: [PROGRESS_TYPE],
  },
  ({ runtime, request, body }) => answerInference(request, inferPasted(runtime, body)),
)
