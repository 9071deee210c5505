import type { ForwardSettings } from '@/lib/contract/forward'
import type { StoredDelivery } from '@/lib/deliveries/store/load-delivery'
import type { Runtime } from '@/lib/runtime/runtime'
import { activeKeys } from '@/lib/signatures/judge/signing-setup'
import { buildOutgoing, type Outgoing } from '../replays/build-outgoing'
import { confirmationReason } from '../replays/confirmation-reason'
import { signsUrl, withoutInboundHop } from '../replays/inbound-hop'
import { markForward } from './forward-marks'

/** The provider still signs with it, so the app may not know a newer one yet. */
function activeVerifier({ row, setup }: StoredDelivery): string | undefined {
  return activeKeys(setup, 'verify').find(({ id }) => id === row.secretId)?.id
}

/** Nobody is there to confirm, so only what is valid is re-signed. The rest goes as it came. */
export async function buildForward(
  runtime: Runtime,
  stored: StoredDelivery,
  { url, signing, appendPath }: Pick<ForwardSettings, 'url' | 'signing' | 'appendPath'>,
  attempt = 1,
): Promise<Outgoing> {
  const isFresh = signing === 'fresh' && stored.row.verdict === 'valid' && confirmationReason(stored) === null
  const how = isFresh ? { signing, secretId: activeVerifier(stored) } : ({ signing: 'original' } as const)
  const outgoing = await buildOutgoing(runtime, stored, { url, appendPath, ...how })
  const { provider } = stored.setup
  const passedOn = withoutInboundHop(provider, outgoing.request.headers, !isFresh && signsUrl(provider))
  const headers = markForward(runtime, stored, passedOn, attempt)
  return { ...outgoing, request: { ...outgoing.request, headers } }
}
