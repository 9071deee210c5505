import type { Runtime } from '@/lib/runtime/runtime'
import { DAY_MS } from '@/lib/time'

const KEPT_MS = 90 * DAY_MS
const SLICE = 500

/**
 * Deletes a slice of the incidents that ended long ago, and tells whether there may be more. One stays while a delivery
 * links to it. The review goes on from an endpoint's last one of each kind, and from its last handled one.
 */
export async function pruneIncidents({ db, bus }: Runtime): Promise<boolean> {
  const rows = await db.query<{ id: string }>(
    `SELECT "id" FROM "Incident" i WHERE "resolvedAtMs" < ? AND "announced" = 'resolved'
       AND NOT EXISTS (SELECT 1 FROM "Delivery" WHERE "incidentId" = i."id")
       AND "id" NOT IN (
         SELECT MAX("id") FROM "Incident" WHERE "kind" <> 'verification' AND "resolvedAtMs" IS NOT NULL
         GROUP BY "endpointId", "kind", "resolution" = 'handled')
     LIMIT ?`,
    [Date.now() - KEPT_MS, SLICE],
  )
  if (rows.length === 0) return false
  await db.write(async ({ incident }, lock) => {
    await lock('incidents')
    await incident.deleteMany({ where: { id: { in: rows.map(({ id }) => id) } } })
  })
  bus.publish('incidents')
  return rows.length === SLICE
}
