import { route } from '@/lib/api/route'
import { streamQuery } from '@/lib/contract/stream'
import { streamEvents } from '@/lib/deliveries/stream-events'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Follow new deliveries as server-sent events',
    query: streamQuery,
    produces: ['text/event-stream'],
  },
  ({ runtime, request, query }) => streamEvents(runtime, request, query),
)
