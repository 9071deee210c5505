import { insertRecords, type Pending } from '@/lib/deliveries/store/insert-records'
import type { Database } from '@/lib/runtime/db/database'
import type { DatabaseConfig } from '@/lib/runtime/process/config'
import { describeError } from '@/lib/runtime/process/describe-error'

interface CommitTask {
  database: DatabaseConfig
  batch: Pending[]
}

/** Without `mayBeRow`, the database is at fault, and a smaller batch would fail too. */
export type CommitOutcome = { hasJobs: boolean } | { fault: object; mayBeRow: boolean }

/** A database that has gone silent must give senders a 503, not an endless wait. */
const STATEMENT_TIMEOUT_MS = 15_000

let transact: Database['transact'] | undefined

async function connect(database: DatabaseConfig): Promise<Database['transact']> {
  if (database.dialect === 'postgresql') {
    const { createPool, inTransaction } = await import('@/lib/runtime/db/postgres-connection')
    const pool = createPool(database.url, { query_timeout: STATEMENT_TIMEOUT_MS })
    return (work) => inTransaction(pool, work)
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
    return { fault: describeError(error), mayBeRow: hasBegun && !/timeout/i.test(String(error)) }
  }
}
