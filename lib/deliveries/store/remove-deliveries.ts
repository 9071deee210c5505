import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { eraseSoon } from '@/lib/runtime/start-checkpoints'
import { IS_OWED } from './owed-sql'

/** What `listen` passes on unless it is told otherwise. */
const IS_EVENT = `(d."origin" = 'live' AND d."verdict" IN ('valid', 'unchecked'))`

/** A retention limit takes only the deliveries `d` that still meet its condition, and counts those that were owed. */
interface Limit {
  condition: string
}

/**
 * Deletes one slice, of a few hundred at most. Claims stay. What else refers to a delivery goes by cascade,
 * and triggers correct the tally and tell the indexer.
 */
export async function removeDeliveries(runtime: Runtime, ids: string[], limit?: Limit): Promise<number> {
  if (ids.length === 0) return 0
  const count = await runtime.db.transact(async (sql) => {
    // A resend can give one of these a job at any moment. It waits for this commit, or this sees its job.
    await sql.lock('deliveries')
    const rows = await sql.all<{ id: string }>(
      `SELECT "id" FROM "Delivery" d WHERE "id" IN (${placeholders(ids)}) AND ${limit?.condition ?? 'TRUE'}`,
      ids,
    )
    const found = rows.map(({ id }) => id)
    if (found.length === 0) return 0
    const isFound = `"id" IN (${placeholders(found)})`
    const wasOwed = limit ? IS_OWED : 'FALSE'
    await sql.run(
      `INSERT INTO "Removal" ("seq", "endpointId", "receivedAtMs", "wasOwed")
       SELECT "seq", "endpointId", "receivedAtMs", ${wasOwed} FROM "Delivery" d
       WHERE ${isFound} AND (${IS_EVENT} OR ${wasOwed})`,
      found,
    )
    await sql.run(`DELETE FROM "Delivery" WHERE ${isFound}`, found)
    await sql.run(`DELETE FROM "DeliveryContent" WHERE ${isFound}`, found)
    return found.length
  })
  runtime.bus.publish('deliveries')
  eraseSoon(runtime)
  return count
}
