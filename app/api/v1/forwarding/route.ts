import { route } from '@/lib/api/route'
import { pageOf } from '@/lib/contract/fields'
import { forwardHealth } from '@/lib/contract/forward'
import { listHealth } from '@/lib/sending/forwarding/list-health'

export const GET = route(
  { role: 'viewer', summary: 'List the health of forwarding per endpoint', response: pageOf(forwardHealth) },
  ({ runtime, actor }) => listHealth(runtime, actor.role),
)
