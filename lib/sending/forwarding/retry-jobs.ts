import type { RetryInput } from '@/lib/contract/forward'
import { loadEnvelope } from '@/lib/deliveries/store/load-delivery'
import { queueNow } from '@/lib/deliveries/store/queue-jobs'
import { lacksJob } from '@/lib/deliveries/store/wants-forward'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { Problem } from '@/lib/problem'
import type { SqlValue } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'

const SLICE = 1000

/** A job that had ended starts its schedule again. One that waits keeps its place in it. */
async function makeDue(
  { db, bus }: Runtime,
  nowMs: number,
  condition: string,
  params: SqlValue[],
): Promise<number> {
  const count = await db.transact((sql) =>
    sql.run(
      `UPDATE "ForwardJob" SET "failures" = CASE WHEN "state" = 'pending' THEN "failures" ELSE 0 END,
         "reason" = CASE WHEN "state" IN ('pending', 'exhausted') THEN "reason" END, "state" = 'pending', "dueAtMs" = ?
       WHERE "leaseId" IS NULL AND "state" <> 'delivered' AND ${condition}`,
      [nowMs, ...params],
    ),
  )
  if (count > 0) for (const topic of ['jobs', 'deliveries'] as const) bus.publish(topic)
  return count
}

function requireForwarding({ settings }: Endpoint): void {
  if (!settings.forward)
    throw new Problem(409, 'forwarding_off', 'This endpoint does not forward. Switch that on first.')
}

export async function retryJob(runtime: Runtime, deliveryId: string): Promise<void> {
  const { endpoint, row } = await loadEnvelope(runtime, deliveryId)
  requireForwarding(endpoint)
  if (lacksJob(endpoint, row)) return queueNow(runtime, [deliveryId])
  if (row.forwarding === null || row.forwarding === 'delivered')
    throw new Problem(
      409,
      'nothing_to_retry',
      'This delivery has no failed or waiting forward. Replay it instead.',
    )
  await makeDue(runtime, Date.now(), '"deliveryId" = ?', [deliveryId])
}

/** In slices, so that intake commits in between. */
export async function retryJobs(
  runtime: Runtime,
  endpoint: Endpoint,
  { states }: RetryInput,
): Promise<number> {
  requireForwarding(endpoint)
  const startMs = Date.now()
  let total = 0
  for (const state of new Set(states)) {
    // By id, so that a job which fails again meanwhile is not taken twice.
    for (let after = ''; ;) {
      const rows = await runtime.db.query<{ id: string }>(
        `SELECT "deliveryId" AS "id" FROM "ForwardJob" WHERE "state" = ? AND "endpointId" = ? AND "deliveryId" > ?
         AND "dueAtMs" ${state === 'pending' ? '>' : '<='} ? ORDER BY "deliveryId" LIMIT ?`,
        [state, endpoint.id, after, startMs, SLICE],
      )
      if (rows.length === 0) break
      const ids = rows.map(({ id }) => id)
      total += await makeDue(runtime, startMs, `"state" = ? AND "deliveryId" IN (${placeholders(ids)})`, [
        state,
        ...ids,
      ])
      after = ids.at(-1) ?? ''
    }
  }
  return total
}
