import { route } from '@/lib/api/route'
import { searchStatus } from '@/lib/contract/search'
import { describeIndex } from '@/lib/deliveries/search/describe-index'

export const GET = route(
  { role: 'viewer', summary: 'Say how far behind the search index is', response: searchStatus },
  ({ runtime }) => describeIndex(runtime),
)
