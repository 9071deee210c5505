import { z } from 'zod'
import { route } from '@/lib/api/route'
import { checkReadiness } from '@/lib/runtime/metrics/check-readiness'

export const GET = route(
  { role: 'public', summary: 'Say whether the database answers', response: z.object({ status: z.string() }) },
  ({ runtime }) => checkReadiness(runtime).then(() => ({ status: 'ready' })),
)
