import { route } from '@/lib/api/route'
import { draftQuery, draftView } from '@/lib/contract/replay'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { draftEvent } from '@/lib/sending/replays/compose-event'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Get an unsigned sample event to compose from',
    query: draftQuery,
    response: draftView,
  },
  async ({ runtime, params, query }) => draftEvent(await getEndpoint(runtime, params.id), query.event),
)
