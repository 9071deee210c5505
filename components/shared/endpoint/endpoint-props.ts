import type { EndpointView } from '@/lib/contract/endpoint'
import type { ProviderView } from '@/lib/contract/provider'

export interface EndpointProps {
  endpoint: EndpointView
  provider: ProviderView
}
