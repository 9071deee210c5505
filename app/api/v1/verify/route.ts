import { route } from '@/lib/api/route'
import { verifyInput, verifyView } from '@/lib/contract/verify'
import { verifyOffThread } from '@/lib/deliveries/debug/verify-off-thread'

export const POST = route(
  {
    role: 'viewer',
    summary: 'Verify and diagnose a request without storing it',
    body: verifyInput,
    response: verifyView,
  },
  ({ runtime, body }) => verifyOffThread(runtime, body),
)
