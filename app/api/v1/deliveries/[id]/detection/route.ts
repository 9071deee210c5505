import { route } from '@/lib/api/route'
import { detectionView } from '@/lib/contract/preview'
import { withDelivery } from '@/lib/deliveries/store/load-delivery'
import { detectProviders } from '@/lib/signatures/judge/detect-providers'
import { Fields } from '@/lib/signatures/scheme/fields'

export const GET = route(
  { role: 'viewer', summary: 'List the providers that a delivery looks like', response: detectionView },
  ({ runtime, params }) =>
    withDelivery(runtime, params.id, async ({ request }) => {
      const fields = new Fields(request)
      await fields.document.prepare()
      return { providers: detectProviders(request, fields) }
    }),
)
