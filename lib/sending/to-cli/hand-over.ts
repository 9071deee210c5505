import { streamOf } from '@/lib/api/stream-of'
import type { HandoverInput, HandoverView } from '@/lib/contract/listening'
import { type StoredDelivery, withDelivery } from '@/lib/deliveries/store/load-delivery'
import { inChunks, writeJsonWithBody } from '@/lib/deliveries/transfer/export/write-body'
import { isProblem, Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { buildForward } from '../forwarding/build-forward'
import { hasGoneStale } from '../forwarding/choose-delivery'
import { hasLooped } from '../forwarding/forward-marks'
import type { Outgoing } from '../replays/build-outgoing'
import { confirmationReason } from '../replays/confirmation-reason'
import { sealReceipt } from './receipt'

/** What cannot be re-signed still reaches the app, as it came. */
async function build(
  runtime: Runtime,
  stored: StoredDelivery,
  input: HandoverInput,
): Promise<[Outgoing, string | null]> {
  try {
    const outgoing = await buildForward(runtime, stored, input)
    if (outgoing.signing === input.signing) return [outgoing, null]
    return [outgoing, confirmationReason(stored) ?? 'Only a valid delivery is re-signed.']
  } catch (error) {
    if (!isProblem(error) || error.code !== 'cannot_sign') throw error
    return [await buildForward(runtime, stored, { ...input, signing: 'original' }), error.message]
  }
}

async function describeHandover(
  runtime: Runtime,
  stored: StoredDelivery,
  input: HandoverInput,
): Promise<Response> {
  if (hasLooped(runtime, stored.request.headers))
    throw new Problem(
      409,
      'looped',
      'This Hookproof passed the request on before, so sending it again would loop.',
    )
  const [outgoing, whyOriginal] = await build(runtime, stored, input)
  const { body, ...head } = outgoing.request
  const view: Omit<HandoverView, 'bodyBase64'> = {
    ...head,
    signing: outgoing.signing,
    whyOriginal,
    isStale: outgoing.signing === 'original' && hasGoneStale(stored),
    receipt: sealReceipt(runtime.vault, stored.row.id, outgoing),
  }
  const json = writeJsonWithBody(body, 'base64', (bodyBase64) => ({ ...view, bodyBase64 }))
  return new Response(streamOf(inChunks(json)), { headers: { 'Content-Type': 'application/json' } })
}

/** The request that a forward would send, for a listener to send from its own machine. Secrets stay here. */
export function handOver(runtime: Runtime, deliveryId: string, input: HandoverInput): Promise<Response> {
  return withDelivery(runtime, deliveryId, (stored) => describeHandover(runtime, stored, input))
}
