import { insertRecords, type Pending } from '@/lib/deliveries/store/insert-records'
import type { Database, DatabaseLocation } from '@/lib/runtime/db/database'
import { describeError } from '@/lib/runtime/process/describe-error'
import { writeProbe } from './write-probe'

interface CommitTask {
  database: DatabaseLocation
  batch: Pending[]
}

interface ProbeTask {
  database: DatabaseLocation
  sizeBytes: number
}

/** Without `mayBeRow`, the database is at fault, and a smaller batch would fail too. */
export type CommitOutcome = { hasJobs: boolean } | { fault: object; mayBeRow: boolean }

/** A database that has gone silent must give senders a 503, not an endless wait. */
const STATEMENT_TIMEOUT_MS = 15_000

/** PostgreSQL's codes for a server that is read-only, and for a statement that ran out of time. */
const NOT_THE_ROW = ['25006', '57014']

let transact: Database['transact'] | undefined

async function connect(database: DatabaseLocation): Promise<Database['transact']> {
  if (database.dialect === 'postgresql') {
    const { createPool } = await import('@/lib/runtime/db/postgres-pool')
    const { transactOn } = await import('@/lib/runtime/db/postgres-connection')
    return transactOn(createPool(database.url, STATEMENT_TIMEOUT_MS), database.schema, STATEMENT_TIMEOUT_MS)
  }
  const connection = (await import('@/lib/runtime/db/sqlite-connection')).connectSqlite(database.path)
  const { inTransaction } = await import('@/lib/runtime/db/sqlite-transaction')
  return (work) => inTransaction(connection, work)
}

/** A commit runs here while the main thread verifies the next deliveries. */
export async function commitBatch({ database, batch }: CommitTask): Promise<CommitOutcome> {
  let hasBegun = false
  try {
    transact ??= await connect(database)
    const hasJobs = await transact((sql) => {
      hasBegun = true
      return insertRecords(sql, batch)
    })
    return { hasJobs }
  } catch (error) {
    const fault = describeError(error)
    const isDatabaseAtFault = NOT_THE_ROW.includes(String(fault.code)) || /timeout/i.test(String(error))
    return { fault, mayBeRow: hasBegun && !isDatabaseAtFault }
  }
}

/** Goes the way of a delivery, and gives the fault that it met. */
export async function probe({ database, sizeBytes }: ProbeTask): Promise<object | null> {
  try {
    transact ??= await connect(database)
    await transact((sql) => writeProbe(sql, sizeBytes))
    return null
  } catch (error) {
    return describeError(error)
  }
}
