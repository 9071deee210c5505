import type { Actor } from '@/lib/api/auth/actor'
import type { AttemptView } from '@/lib/contract/replay'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import type { Runtime } from '@/lib/runtime/runtime'
import { describeAttempt } from './describe-attempt'
import { insertAttempts } from './insert-attempts'
import { type Sending, toAttempt } from './to-attempt'

/** Keeps one attempt, whether this server made it or `hookproof listen` did. */
export async function recordAttempt(
  runtime: Runtime,
  actor: Actor,
  endpoint: Endpoint,
  sending: Omit<Sending, 'sentBy'>,
): Promise<AttemptView> {
  const row = toAttempt(endpoint, { ...sending, sentBy: actor.name })
  await runtime.db.transact((sql) => insertAttempts(sql, runtime, [row]))
  runtime.bus.publish('jobs')
  return describeAttempt(row, actor.role)
}
