import { route } from '@/lib/api/route'
import { bulkView } from '@/lib/contract/bulk-replay'
import { describeBulk, getBulkReplay } from '@/lib/sending/replays/bulk/read-bulk-replays'

export const GET = route(
  { role: 'viewer', summary: 'Get the progress of a bulk replay', response: bulkView },
  async ({ runtime, actor, params }) =>
    describeBulk(runtime, actor.role, await getBulkReplay(runtime, params.id)),
)
