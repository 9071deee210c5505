import type { Sql } from '@/lib/runtime/db/database'
import type { DeliveryRow } from './rows'

/** Runs inside the transaction that stores the deliveries. */
export function insertJobs(sql: Sql, rows: readonly DeliveryRow[]): Promise<void> {
  const dueAtMs = Date.now()
  const jobs = rows.map(({ id, endpointId }) => ({
    deliveryId: id,
    endpointId,
    state: 'pending',
    attempts: 0,
    failures: 0,
    dueAtMs,
  }))
  return sql.insert('ForwardJob', jobs)
}
