import type { ForwardSettings } from '@/lib/contract/forward'
import type { StoredDelivery } from '@/lib/deliveries/store/load-delivery'
import type { Runtime } from '@/lib/runtime/runtime'
import { buildOutgoing, type Outgoing } from '../replays/build-outgoing'
import { confirmationReason } from '../replays/confirmation-reason'
import { markForward } from './forward-marks'

/** Nobody is there to confirm, so only what is valid is re-signed. The rest goes as it came. */
export async function buildForward(
  runtime: Runtime,
  stored: StoredDelivery,
  { url, signing, appendPath }: Pick<ForwardSettings, 'url' | 'signing' | 'appendPath'>,
  attempt = 1,
): Promise<Outgoing> {
  const maySign = stored.row.verdict === 'valid' && confirmationReason(stored) === null
  const outgoing = await buildOutgoing(stored, { url, appendPath, signing: maySign ? signing : 'original' })
  const headers = markForward(runtime, stored, outgoing.request.headers, attempt)
  return { ...outgoing, request: { ...outgoing.request, headers } }
}
