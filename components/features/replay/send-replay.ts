import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { isInUse, secretsOf } from '@/components/shared/endpoint/secret-state'
import { fillPath } from '@/lib/contract/api-path'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { EndpointView } from '@/lib/contract/endpoint'
import type { ProviderView } from '@/lib/contract/provider'
import type { AttemptView, ReplayInput, Signing } from '@/lib/contract/replay'

export const canResign = (endpoint: EndpointView, provider?: ProviderView): boolean =>
  provider?.secret?.kind === 'shared' && secretsOf(endpoint, 'verify').some(isInUse)

/** An app refuses an old timestamp, so this re-signs unless that needs a confirmation or a test key. */
export function defaultSigning(
  delivery: DeliveryView,
  endpoint: EndpointView,
  provider?: ProviderView,
): Signing {
  const codes = delivery.checks.map(({ code }) => code)
  return canResign(endpoint, provider) && codes.includes('signature_valid') && !codes.includes('test_key')
    ? 'fresh'
    : 'original'
}

export const defaultTarget = (endpoint?: EndpointView): string =>
  endpoint?.lastReplayUrl ?? endpoint?.forward?.url ?? ''

export async function sendReplay(id: string, body: ReplayInput): Promise<AttemptView> {
  const attempt = await api.post('/deliveries/{id}/replays', { params: { id }, body })
  void refresh('/endpoints', fillPath('/deliveries/{id}/attempts', { params: { id } }))
  return attempt
}
