import type { SqlValue } from './database'
import { bindable, connectSqlite, type SqliteConnection } from './sqlite-connection'

interface SqliteRead {
  path: string
  sql: string
  params: readonly SqlValue[]
}

let connection: SqliteConnection | undefined

export function read({ path, sql, params }: SqliteRead): unknown[] {
  connection ??= connectSqlite(path, { readonly: true })
  try {
    return connection.prepare(sql).all(params.map(bindable))
  } catch (error) {
    // The driver's error class does not survive the way out of a worker.
    throw new Error(String(error), { cause: error })
  }
}
