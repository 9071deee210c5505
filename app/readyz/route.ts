import { z } from 'zod'
import { route } from '@/lib/api/route'
import { checkReadiness } from '@/lib/intake/check-readiness'

export const GET = route(
  {
    role: 'public',
    summary: 'Say whether a delivery could be stored now',
    response: z.object({ status: z.string() }),
  },
  ({ runtime }) => checkReadiness(runtime).then(() => ({ status: 'ready' })),
)
