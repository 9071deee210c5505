import { route } from '@/lib/api/route'
import { inferenceInput, inferenceView, type InferenceView } from '@/lib/contract/inference'

export const POST = route(
  {
    role: 'viewer',
    summary: 'Find the scheme that signed a request, without storing it',
    body: inferenceInput,
    response: inferenceView,
  },
  ({ runtime, body }) => runtime.workers.run<InferenceView>('inference', body),
)
