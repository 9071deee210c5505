import type { ReplyView } from '@/lib/contract/delivery'
import type { Assessment } from '@/lib/deliveries/store/assess'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { acknowledgementOf, textReply } from '@/lib/signatures/providers/acknowledge'

const BODILESS = [204, 205, 304]

/** A refusal names only the verdict: never an expected signature, never a diagnosis. */
export function chooseReply(
  { settings, provider }: Endpoint,
  { verdict, acknowledgement }: Assessment,
): ReplyView {
  const custom = settings.customReply
  // A provider would not accept the URL if its handshake got the custom reply.
  if (verdict === 'handshake') return acknowledgement
  if (custom && verdict !== 'forbidden_ip') {
    return { ...custom, body: BODILESS.includes(custom.status) ? '' : custom.body, isCustom: true }
  }
  if (verdict === 'valid' || verdict === 'unchecked') return acknowledgement
  if (settings.onFailure === 'accept') return acknowledgementOf(provider)
  return { ...textReply(verdict), status: verdict === 'forbidden_ip' ? 403 : 401 }
}
