import { route } from '@/lib/api/route'
import { inferenceInput, inferenceView } from '@/lib/contract/inference'
import type * as inference from '@/lib/deliveries/debug/inference.worker'

export const POST = route(
  {
    role: 'viewer',
    summary: 'Find the scheme that signed a request, without storing it',
    body: inferenceInput,
    response: inferenceView,
  },
  ({ runtime, body }) => runtime.workers.of<typeof inference>('inference').infer(body),
)
