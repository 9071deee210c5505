import { route } from '@/lib/api/route'
import { pageOf, paging } from '@/lib/contract/fields'
import { attemptView } from '@/lib/contract/replay'
import { listAttempts } from '@/lib/sending/replays/list-attempts'

export const GET = route(
  {
    role: 'viewer',
    summary: 'List the replays and forwards of a delivery, newest first',
    query: paging,
    response: pageOf(attemptView),
  },
  ({ runtime, actor, params, query }) => listAttempts(runtime, actor.role, params.id, query),
)
