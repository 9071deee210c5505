import { route } from '@/lib/api/route'
import { attemptView, replayInput } from '@/lib/contract/replay'
import { auditedUrl } from '@/lib/sending/replays/audited-url'
import { replayDelivery } from '@/lib/sending/replays/replay-delivery'

export const POST = route(
  {
    role: 'operator',
    summary: 'Replay a delivery to a URL, as it was or re-signed',
    body: replayInput,
    response: attemptView,
    audit: ({ body }, { signing, isEdited }) => ({
      action: 'delivery.replayed',
      detail: { url: auditedUrl(body.url), signing, isEdited, isConfirmed: body.confirm === true },
    }),
  },
  ({ runtime, actor, params, body }) => replayDelivery(runtime, actor, params.id, body),
)
