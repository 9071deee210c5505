import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'

/**
 * Deletes one slice, of a few hundred at most. Claims stay. What else refers to a delivery goes by cascade,
 * and triggers correct the tally and tell the indexer.
 */
export async function removeDeliveries(runtime: Runtime, ids: readonly string[]): Promise<number> {
  if (ids.length === 0) return 0
  const count = await runtime.db.transact(async (sql) => {
    // In the order in which verifying again takes its locks.
    const removed = await sql.run(`DELETE FROM "Delivery" WHERE "id" IN (${placeholders(ids)})`, ids)
    await sql.run(`DELETE FROM "DeliveryContent" WHERE "id" IN (${placeholders(ids)})`, ids)
    return removed
  })
  runtime.bus.publish('deliveries')
  return count
}
