import { route } from '@/lib/api/route'
import { historyView } from '@/lib/contract/history'
import { describeHistory } from '@/lib/deliveries/history/describe-history'

export const GET = route(
  {
    role: 'viewer',
    summary: 'List the attempts at a delivery’s event, its next retry, and the events about the same object',
    response: historyView,
  },
  ({ runtime, params }) => describeHistory(runtime, params.id),
)
