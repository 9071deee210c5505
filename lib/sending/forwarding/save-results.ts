import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { leaseIdOf } from '../lease'
import { insertAttempts } from '../replays/insert-attempts'
import type { JobResult } from './attempt-job'

/** One commit for all. A job whose lease another replica has taken over is left to that one. */
export function saveResults(runtime: Runtime, results: JobResult[]): Promise<void> {
  return runtime.db.transact(async (sql) => {
    await insertAttempts(
      sql,
      runtime,
      results.flatMap(({ attempt }) => attempt ?? []),
    )
    const settle = ({ state, dueAtMs, reason, attempt }: JobResult, ids: string[]): Promise<number> =>
      sql.run(
        `UPDATE "ForwardJob" SET "state" = ?, "dueAtMs" = ?, "reason" = COALESCE(?, "reason"),
           "attempts" = "attempts" + ?, "failures" = "failures" + ?, "leaseId" = NULL
         WHERE "leaseId" = ? AND "deliveryId" IN (${placeholders(ids)})`,
        [
          state,
          dueAtMs ?? Date.now(),
          // One NUL would make PostgreSQL refuse the whole batch, again and again.
          reason?.replaceAll('\0', '') ?? null,
          attempt ? 1 : 0,
          attempt && !attempt.acknowledged ? 1 : 0,
          leaseIdOf(runtime),
          ...ids,
        ],
      )
    // The usual result is the same for every job, and takes one statement.
    const delivered = results.filter(({ state }) => state === 'delivered')
    if (delivered[0])
      await settle(
        delivered[0],
        delivered.map(({ deliveryId }) => deliveryId),
      )
    for (const result of results) if (result.state !== 'delivered') await settle(result, [result.deliveryId])
  })
}
