import type { EndpointSettings } from '@/lib/contract/endpoint'
import type { Runtime } from '@/lib/runtime/runtime'

const SLICE = 1000
const REASON = 'Forwarding was switched off while this job waited.'

/** Stops a slice of the waiting jobs of an endpoint that no longer forwards, and says how many. */
export function stopJobs({ db }: Runtime, endpointId: string): Promise<number> {
  return db.transact(async (sql) => {
    // The cached endpoint may not know yet that another replica has switched forwarding on.
    const [row] = await sql.all<{ settings: string }>('SELECT "settings" FROM "Endpoint" WHERE "id" = ?', [
      endpointId,
    ])
    if (!row || (JSON.parse(row.settings) as EndpointSettings).forward) return 0
    return sql.run(
      `UPDATE "ForwardJob" SET "state" = 'stopped', "reason" = ?, "dueAtMs" = ?, "leaseId" = NULL
       WHERE "state" = 'pending' AND "deliveryId" IN (
         SELECT "deliveryId" FROM "ForwardJob"
         WHERE "state" = 'pending' AND "endpointId" = ? AND ("leaseId" IS NULL OR "dueAtMs" <= ?) LIMIT ?)`,
      [REASON, Date.now(), endpointId, Date.now(), SLICE],
    )
  })
}
