import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { deliveryPath } from '@/components/api/use-delivery'
import { isInUse, secretsOf } from '@/components/shared/endpoint/secret-state'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { EndpointView } from '@/lib/contract/endpoint'
import type { ProviderView } from '@/lib/contract/provider'
import type { AttemptView, ReplayInput, Signing } from '@/lib/contract/replay'

/** Fresh where that needs no confirmation and no test key, since an old timestamp would be refused. */
export function usualSigning(
  delivery: DeliveryView,
  endpoint: EndpointView,
  provider?: ProviderView,
): Signing {
  const codes = delivery.checks.map(({ code }) => code)
  const canSign = provider?.secret?.kind === 'shared' && secretsOf(endpoint, 'verify').some(isInUse)
  return canSign && codes.includes('signature_valid') && !codes.includes('test_key') ? 'fresh' : 'original'
}

export const usualTarget = (endpoint?: EndpointView): string =>
  endpoint?.lastReplayUrl ?? endpoint?.forward?.url ?? ''

export async function sendReplay(deliveryId: string, input: ReplayInput): Promise<AttemptView> {
  const attempt = await api.post<AttemptView>(`${deliveryPath(deliveryId)}/replays`, input)
  void refresh('/endpoints', `${deliveryPath(deliveryId)}/attempts`)
  return attempt
}
