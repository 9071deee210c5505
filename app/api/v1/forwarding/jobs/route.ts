import { route } from '@/lib/api/route'
import { pageOf } from '@/lib/contract/fields'
import { endedJob, endedJobQuery } from '@/lib/contract/forward'
import { listEndedJobs } from '@/lib/sending/forwarding/list-ended-jobs'

export const GET = route(
  {
    role: 'viewer',
    summary: 'List the exhausted and stopped forwards',
    query: endedJobQuery,
    response: pageOf(endedJob),
  },
  ({ runtime, query }) => listEndedJobs(runtime, query),
)
