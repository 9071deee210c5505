import { connectSqlite, type SqliteConnection } from './sqlite-connection'

let connection: SqliteConnection | undefined

/** A passive checkpoint holds up neither readers nor the writer. */
export function checkpoint(path: string): void {
  connection ??= connectSqlite(path)
  connection.raw.pragma('wal_checkpoint(PASSIVE)')
}
