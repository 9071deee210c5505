import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { leaseIdOf } from '../lease'
import { insertAttempts } from '../replays/insert-attempts'
import type { JobResult } from './attempt-job'

/** One commit for all. A failure counts only while this process still holds the job's lease. */
export function saveResults(runtime: Runtime, results: JobResult[]): Promise<void> {
  return runtime.db.transact(async (sql) => {
    await insertAttempts(
      sql,
      runtime,
      results.flatMap(({ attempt }) => attempt ?? []),
    )
    // The app has these, whoever holds the lease by now.
    const delivered = results.filter(({ state }) => state === 'delivered').map(({ deliveryId }) => deliveryId)
    if (delivered.length > 0) {
      await sql.run(
        `UPDATE "ForwardJob" SET "state" = 'delivered', "dueAtMs" = ?, "attempts" = "attempts" + 1, "leaseId" = NULL
         WHERE "deliveryId" IN (${placeholders(delivered)})`,
        [Date.now(), ...delivered],
      )
    }
    for (const { deliveryId, state, dueAtMs, reason, attempt } of results) {
      if (state === 'delivered') continue
      const tries = attempt ? 1 : 0
      await sql.run(
        `UPDATE "ForwardJob" SET "state" = ?, "dueAtMs" = ?, "reason" = COALESCE(?, "reason"),
           "attempts" = "attempts" + ?, "failures" = "failures" + ?, "leaseId" = NULL
         WHERE "leaseId" = ? AND "deliveryId" = ?`,
        [
          state,
          dueAtMs ?? Date.now(),
          // One NUL would make PostgreSQL refuse the whole batch, again and again.
          reason?.replaceAll('\0', '') ?? null,
          tries,
          tries,
          leaseIdOf(runtime),
          deliveryId,
        ],
      )
    }
  })
}
