import { route } from '@/lib/api/route'
import { bulkPreview, bulkScope } from '@/lib/contract/bulk-replay'
import { previewScope } from '@/lib/sending/replays/bulk/select-scope'

export const POST = route(
  { role: 'viewer', summary: 'Count what a bulk replay would send', body: bulkScope, response: bulkPreview },
  ({ runtime, body }) => previewScope(runtime, body),
)
