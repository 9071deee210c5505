import { route } from '@/lib/api/route'
import { pageOf } from '@/lib/contract/fields'
import { refusalView } from '@/lib/contract/refusal'
import { listRefusals } from '@/lib/intake/refusals'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Count the requests that were refused and not stored',
    response: pageOf(refusalView),
  },
  ({ runtime }) => listRefusals(runtime),
)
