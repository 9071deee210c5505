import { route } from '@/lib/api/route'
import { detectionView } from '@/lib/contract/preview'
import { loadDelivery } from '@/lib/deliveries/store/load-delivery'
import { detectProviders } from '@/lib/signatures/judge/detect-providers'
import { Fields } from '@/lib/signatures/scheme/fields'

export const GET = route(
  { role: 'viewer', summary: 'List the providers that a delivery looks like', response: detectionView },
  async ({ runtime, params }) => {
    const fields = new Fields((await loadDelivery(runtime, params.id)).request)
    await fields.document.prepare()
    return { providers: detectProviders(fields.request, fields) }
  },
)
