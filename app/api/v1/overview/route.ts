import { route } from '@/lib/api/route'
import { overviewQuery, overviewView } from '@/lib/contract/overview'
import { describeOverview } from '@/lib/deliveries/overview/describe-overview'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Get verdicts over time, failure reasons and event types',
    query: overviewQuery,
    response: overviewView,
  },
  ({ runtime, query }) => describeOverview(runtime, query),
)
