import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { removeDeliveries } from '../store/remove-deliveries'

const SLICE = 200
/** A request that found the endpoint just before it went may still be reading its body. */
const IN_FLIGHT_MS = 10 * 60_000

async function purgeSlice(runtime: Runtime): Promise<boolean> {
  const { db } = runtime
  const deleted = await db.read.endpoint.findMany({ where: { deletedAtMs: { not: null } } })
  for (const { id, deletedAtMs } of deleted) {
    const rows = await db.read.delivery.findMany({
      where: { endpointId: id },
      select: { id: true },
      take: SLICE,
    })
    if (rows.length > 0) {
      await removeDeliveries(
        runtime,
        rows.map((row) => row.id),
      )
      return true
    }
    if (Number(deletedAtMs) >= Date.now() - IN_FLIGHT_MS) continue
    await db.write(async (models) => {
      await models.removal.deleteMany({ where: { endpointId: id } })
      await models.endpoint.deleteMany({ where: { id } })
    })
  }
  return false
}

export function startPurging(runtime: Runtime): void {
  repeat(runtime, { name: 'purging', everyMs: 60_000, wakeOn: ['endpoints'] }, () => purgeSlice(runtime))
}
