import type { ForwardState } from '@/lib/contract/forward'
import type { Sql } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'

export interface NewJob {
  deliveryId: string
  endpointId: string
}

/** For deliveries that have no job. Runs inside the transaction that stores or judges them. */
export function insertJobs(
  sql: Sql,
  jobs: readonly NewJob[],
  state: ForwardState = 'pending',
  reason: string | null = null,
): Promise<void> {
  const dueAtMs = Date.now()
  return sql.insert(
    'ForwardJob',
    jobs.map(({ deliveryId, endpointId }) => ({
      deliveryId,
      endpointId,
      state,
      attempts: 0,
      failures: 0,
      dueAtMs,
      reason,
    })),
  )
}

/** Those of these deliveries that are still stored and have no job. The `deliveries` lock keeps that true. */
export async function withoutJob(sql: Sql, ids: readonly string[]): Promise<NewJob[]> {
  if (ids.length === 0) return []
  return sql.all<NewJob>(
    `SELECT "id" AS "deliveryId", "endpointId" FROM "Delivery" d WHERE "id" IN (${placeholders(ids)})
       AND NOT EXISTS (SELECT 1 FROM "ForwardJob" WHERE "deliveryId" = d."id")`,
    ids,
  )
}

/**
 * Gives each of these deliveries a job if it has none, and starts its schedule again if it is in one of the
 * `restarted` states. The caller holds the `deliveries` lock. Gives the number of jobs made or restarted.
 */
export async function queueJobs(
  sql: Sql,
  ids: readonly string[],
  restarted: readonly ForwardState[],
): Promise<number> {
  if (ids.length === 0) return 0
  const missing = await withoutJob(sql, ids)
  await insertJobs(sql, missing)
  const count = await sql.run(
    `UPDATE "ForwardJob" SET "state" = 'pending', "failures" = 0, "dueAtMs" = ?,
       "reason" = CASE WHEN "state" = 'exhausted' THEN "reason" END
     WHERE "deliveryId" IN (${placeholders(ids)}) AND "state" IN (${placeholders(restarted)})`,
    [Date.now(), ...ids, ...restarted],
  )
  return missing.length + count
}

/** Queues those that have no job or a stopped one, in a transaction of its own. */
export async function queueNow({ db, bus }: Runtime, ids: readonly string[]): Promise<void> {
  await db.transact(async (sql) => {
    await sql.lock('deliveries')
    await queueJobs(sql, ids, ['stopped'])
  })
  for (const topic of ['jobs', 'deliveries'] as const) bus.publish(topic)
}
