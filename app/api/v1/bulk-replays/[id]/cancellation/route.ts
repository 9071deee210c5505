import { route } from '@/lib/api/route'
import { bulkView } from '@/lib/contract/bulk-replay'
import { endBulkReplay } from '@/lib/sending/replays/bulk/end-bulk-replay'
import { describeBulk, getBulkReplay } from '@/lib/sending/replays/bulk/read-bulk-replays'

export const POST = route(
  { role: 'operator', summary: 'Cancel a bulk replay', response: bulkView, audit: 'bulk_replay.cancelled' },
  async ({ runtime, actor, params }) => {
    await endBulkReplay(runtime, params.id, 'cancelled')
    return describeBulk(runtime, actor.role, await getBulkReplay(runtime, params.id))
  },
)
