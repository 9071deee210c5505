import type { Actor } from '@/lib/api/auth/actor'
import type { AttemptView, ReplayInput } from '@/lib/contract/replay'
import { type StoredDelivery, withDelivery } from '@/lib/deliveries/store/load-delivery'
import { clientOf } from '@/lib/runtime/client-of'
import type { Runtime } from '@/lib/runtime/runtime'
import { buildOutgoing } from './build-outgoing'
import { recordAttempt } from './record-attempt'
import { rememberTarget, withRealTarget } from './remember-target'
import { settleJob } from './settle-job'

export function replayDelivery(
  runtime: Runtime,
  actor: Actor,
  deliveryId: string,
  given: ReplayInput,
): Promise<AttemptView> {
  async function replay(stored: StoredDelivery): Promise<AttemptView> {
    const input = await withRealTarget(runtime, stored.endpoint.id, given)
    const outgoing = await buildOutgoing(runtime, stored, input)
    await rememberTarget(runtime, stored.endpoint.id, input.url)
    const outcome = await clientOf(runtime).send(outgoing.request)
    await settleJob(runtime, stored, input, { outgoing, outcome })
    return recordAttempt(runtime, actor, stored.endpoint, { deliveryId, kind: 'replay', outgoing, outcome })
  }
  return withDelivery(runtime, deliveryId, replay, 'sending')
}
