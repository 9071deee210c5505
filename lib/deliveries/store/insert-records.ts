import type { Sql } from '@/lib/runtime/db/database'
import { claimEvents } from './claim-events'
import { noteMatches } from './note-matches'
import { insertJobs, queueJobs } from './queue-jobs'
import type { DeliveryRecord } from './to-record'

export interface Pending extends DeliveryRecord {
  /** If it turns out to be a duplicate, this counts for its original. */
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
  const wanted = records.flatMap(({ row, wantsForward }) => (wantsForward ? [row] : []))
  const jobs = wanted.flatMap(({ id, endpointId, duplicateOf }) =>
    duplicateOf === null ? [{ deliveryId: id, endpointId }] : [],
  )
  await insertJobs(sql, jobs)
  // A claim says that the event was seen, not that the app has it. This acknowledgement ends the provider's retries.
  const resent = wanted.flatMap(({ duplicateOf }) => duplicateOf ?? [])
  return jobs.length + (await queueJobs(sql, resent, ['exhausted', 'stopped'])) > 0
}
