import type { BulkInput } from '@/lib/contract/bulk-replay'
import { type StoredDelivery, withDelivery } from '@/lib/deliveries/store/load-delivery'
import { isProblem } from '@/lib/problem'
import { clientOf } from '@/lib/runtime/client-of'
import type { Runtime } from '@/lib/runtime/runtime'
import { leaseIdOf } from '@/lib/sending/lease'
import { buildOutgoing } from '../build-outgoing'
import { insertAttempts } from '../insert-attempts'
import { settleJob } from '../settle-job'
import { type AttemptRow, failureOf, KEPT_ANSWER_BYTES, toAttempt } from '../to-attempt'

export interface Bulk {
  id: string
  createdBy: string
  plan: BulkInput
}

interface Result {
  counter: 'acknowledged' | 'failed' | 'skipped'
  reason?: string
  attempt?: AttemptRow
}

async function send(
  runtime: Runtime,
  { plan, createdBy }: Bulk,
  stored: StoredDelivery,
  signal: AbortSignal,
): Promise<Result | null> {
  // It may have been verified again since it was counted.
  if (plan.signing === 'fresh' && stored.row.verdict !== 'valid' && !plan.confirm)
    return { counter: 'skipped', reason: 'It is not valid, and re-signing it was not confirmed.' }
  const outgoing = await buildOutgoing(runtime, stored, plan)
  const outcome = await clientOf(runtime).send(outgoing.request, signal)
  await settleJob(runtime, stored, plan, { outgoing, outcome })
  if (outcome.failure?.code === 'cancelled') return null
  const sending = { deliveryId: stored.row.id, kind: 'bulk', sentBy: createdBy, outgoing, outcome } as const
  const attempt = toAttempt(stored.endpoint, sending, KEPT_ANSWER_BYTES)
  return attempt.acknowledged
    ? { counter: 'acknowledged', attempt }
    : { counter: 'failed', attempt, reason: failureOf(attempt) }
}

/** Replays one delivery. Its attempt and the cursor share a commit, so a crash repeats one request at most. */
export async function replayNext(
  runtime: Runtime,
  bulk: Bulk,
  deliveryId: string,
  signal: AbortSignal,
): Promise<void> {
  const work = (stored: StoredDelivery): Promise<Result | null> => send(runtime, bulk, stored, signal)
  const result = await withDelivery(runtime, deliveryId, work, 'sending').catch((error: unknown): Result => {
    if (!isProblem(error)) throw error
    return { counter: 'skipped', reason: error.status === 404 ? 'It was deleted.' : error.message }
  })
  if (!result) return
  const { counter, reason, attempt } = result
  await runtime.db.transact(async (sql) => {
    await insertAttempts(sql, runtime, attempt ? [attempt] : [])
    await sql.run(
      `UPDATE "BulkReplay" SET "${counter}" = "${counter}" + 1, "cursor" = ?, "lastFailure" = COALESCE(?, "lastFailure")
       WHERE "id" = ? AND "leaseId" = ?`,
      [deliveryId, reason ? JSON.stringify({ deliveryId, reason }) : null, bulk.id, leaseIdOf(runtime)],
    )
  })
}
