import { readManual } from '@/lib/api/read-manual'
import { route } from '@/lib/api/route'
import { pageOf } from '@/lib/contract/fields'
import { manualPage } from '@/lib/contract/manual'

export const GET = route(
  { role: 'viewer', summary: 'Read the manual, as Markdown', response: pageOf(manualPage) },
  ({ runtime }) => readManual(runtime),
)
