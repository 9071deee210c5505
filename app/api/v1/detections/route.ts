import { route } from '@/lib/api/route'
import { detectionInput } from '@/lib/contract/inference'
import { detectionView } from '@/lib/contract/preview'
import type * as inference from '@/lib/deliveries/debug/inference.worker'

export const POST = route(
  {
    role: 'viewer',
    summary: 'List the providers that a request looks like',
    body: detectionInput,
    response: detectionView,
  },
  async ({ runtime, body }) => ({
    providers: await runtime.workers.of<typeof inference>('inference').detect(body),
  }),
)
