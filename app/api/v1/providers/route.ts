import { route } from '@/lib/api/route'
import { pageOf } from '@/lib/contract/fields'
import { providerView } from '@/lib/contract/provider'
import { describeProvider } from '@/lib/signatures/providers/describe-provider'
import { providers } from '@/lib/signatures/providers/registry'

export const GET = route(
  { role: 'viewer', summary: 'List the providers', response: pageOf(providerView) },
  () => ({
    data: providers.map(describeProvider),
    nextCursor: null,
  }),
)
