import { slicesOf } from '@/lib/deliveries/store/slices-of'
import type { RowOf } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { LEASE_MS, leaseIdOf, skipLocked } from '../lease'

/** `dueAtMs` is as it was before the lease. */
export type Job = Pick<RowOf<'ForwardJob'>, 'deliveryId' | 'attempts' | 'failures' | 'dueAtMs'>

/** Each endpoint that has pending jobs, with the time of its earliest. It takes one index look-up per endpoint. */
export async function findWaiting({ db }: Runtime): Promise<{ endpointId: string; dueAtMs: number }[]> {
  const rows = await db.query<{ endpointId: string; dueAtMs: number | null }>(`
    SELECT e."id" AS "endpointId",
      (SELECT MIN("dueAtMs") FROM "ForwardJob" WHERE "state" = 'pending' AND "endpointId" = e."id") AS "dueAtMs"
    FROM "Endpoint" e WHERE e."deletedAtMs" IS NULL`)
  return rows.flatMap(({ endpointId, dueAtMs }) => (dueAtMs === null ? [] : [{ endpointId, dueAtMs }]))
}

/** Leases due jobs, oldest first. A leased job is due again when the lease ends, so a crash loses none. */
export function claimJobs(runtime: Runtime, endpointId: string, limit: number): Promise<Job[]> {
  return runtime.db.transact(async (sql) => {
    const jobs = await sql.all<Job>(
      `SELECT "deliveryId", "attempts", "failures", "dueAtMs" FROM "ForwardJob"
       WHERE "state" = 'pending' AND "endpointId" = ? AND "dueAtMs" <= ?
       ORDER BY "dueAtMs", "deliveryId" LIMIT ? ${skipLocked(runtime)}`,
      [endpointId, Date.now(), limit],
    )
    if (jobs.length === 0) return jobs
    await sql.run(
      `UPDATE "ForwardJob" SET "leaseId" = ?, "dueAtMs" = ? WHERE "deliveryId" IN (${placeholders(jobs)})`,
      [leaseIdOf(runtime), Date.now() + LEASE_MS, ...jobs.map(({ deliveryId }) => deliveryId)],
    )
    return jobs
  })
}

export async function renewLeases(runtime: Runtime, deliveryIds: string[]): Promise<void> {
  for (const ids of slicesOf(deliveryIds, 1000)) {
    await runtime.db.transact((sql) =>
      sql.run(
        `UPDATE "ForwardJob" SET "dueAtMs" = ? WHERE "leaseId" = ? AND "deliveryId" IN (${placeholders(ids)})`,
        [Date.now() + LEASE_MS, leaseIdOf(runtime), ...ids],
      ),
    )
  }
}
