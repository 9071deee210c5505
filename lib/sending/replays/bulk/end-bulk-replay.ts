import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'
import { getBulkReplay, planOf } from './read-bulk-replays'

/** Does nothing to one that has ended. The record keeps neither the URL's password nor the ids. */
export async function endBulkReplay(
  runtime: Runtime,
  id: string,
  state: 'done' | 'cancelled',
): Promise<void> {
  const before = planOf(await getBulkReplay(runtime, id))
  const plan = JSON.stringify({ ...before, ids: undefined, url: withoutCredentials(before.url) })
  // What was counted and never reached has been deleted, or no longer matches.
  const rest = `, "skipped" = CASE WHEN "total" > "acknowledged" + "failed" + "skipped"
    THEN "total" - "acknowledged" - "failed" ELSE "skipped" END`
  await runtime.db.transact((sql) =>
    sql.run(
      `UPDATE "BulkReplay" SET "state" = ?, "plan" = ?, "endedAtMs" = ? ${state === 'done' ? rest : ''}
       WHERE "id" = ? AND "state" = 'running'`,
      [state, plan, Date.now(), id],
    ),
  )
  runtime.bus.publish('jobs')
}
