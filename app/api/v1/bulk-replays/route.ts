import { route } from '@/lib/api/route'
import { bulkInput, bulkView } from '@/lib/contract/bulk-replay'
import { pageOf, paging } from '@/lib/contract/fields'
import { auditedUrl } from '@/lib/sending/replays/audited-url'
import { createBulkReplay } from '@/lib/sending/replays/bulk/create-bulk-replay'
import { listBulkReplays } from '@/lib/sending/replays/bulk/read-bulk-replays'

export const GET = route(
  { role: 'viewer', summary: 'List bulk replays, newest first', query: paging, response: pageOf(bulkView) },
  ({ runtime, actor, query }) => listBulkReplays(runtime, actor.role, query),
)

export const POST = route(
  {
    role: 'operator',
    summary: 'Start replaying a selection or a filter in the background',
    body: bulkInput,
    response: bulkView,
    status: 202,
    audit: ({ body }, { id, url, signing, total }) => ({
      action: 'bulk_replay.started',
      subject: id,
      detail: { url: auditedUrl(url), signing, total, isConfirmed: body.confirm === true },
    }),
  },
  ({ runtime, actor, body }) => createBulkReplay(runtime, actor, body),
)
