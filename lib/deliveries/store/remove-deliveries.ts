import type { Runtime } from '@/lib/runtime/runtime'
import { eraseSoon } from '@/lib/runtime/start-checkpoints'

/**
 * Deletes one slice, of a few hundred at most. Claims stay. What else refers to a delivery goes by cascade,
 * and triggers correct the tally and tell the indexer.
 */
export async function removeDeliveries(runtime: Runtime, ids: string[]): Promise<number> {
  if (ids.length === 0) return 0
  const where = { id: { in: ids } }
  const { count } = await runtime.db.write(async (models) => {
    // Reverifying locks the two tables in this order too, which avoids a deadlock.
    const removed = await models.delivery.deleteMany({ where })
    await models.deliveryContent.deleteMany({ where })
    return removed
  })
  runtime.bus.publish('deliveries')
  eraseSoon(runtime)
  return count
}
