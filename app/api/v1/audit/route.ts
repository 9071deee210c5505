import { listAudit } from '@/lib/api/auth/list-audit'
import { route } from '@/lib/api/route'
import { auditView } from '@/lib/contract/access'
import { pageOf, paging } from '@/lib/contract/fields'

export const GET = route(
  { role: 'admin', summary: 'List who did what, newest first', query: paging, response: pageOf(auditView) },
  ({ runtime, query }) => listAudit(runtime, query),
)
