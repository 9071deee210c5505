import type { Sql } from '@/lib/runtime/db/database'
import { claimEvents } from './claim-events'
import { insertJobs } from './insert-jobs'
import { noteMatches } from './note-matches'
import type { DeliveryRecord } from './to-record'

export interface Pending extends DeliveryRecord {
  /** Unless it turns out to be a duplicate. */
  wantsForward: boolean
}

/** Writes deliveries with their claims and forwarding jobs. True if there were jobs. */
export async function insertRecords(sql: Sql, records: readonly Pending[]): Promise<boolean> {
  // Held until the commit, so `seq` rises in the order of commits and a stream's cursor skips nothing.
  await sql.lock('deliveries')
  await claimEvents(sql, records)
  const rows = records.map(({ row }) => row)
  await sql.insert('Delivery', rows)
  const contents = records.map(({ content }) => content)
  await sql.insert('DeliveryContent', contents)
  await noteMatches(sql, rows)
  const forwarded = records.flatMap(({ row, wantsForward }) =>
    wantsForward && row.duplicateOf === null ? [row] : [],
  )
  await insertJobs(sql, forwarded)
  return forwarded.length > 0
}
