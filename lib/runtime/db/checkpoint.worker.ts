import { connectSqlite, type SqliteConnection } from './sqlite-connection'

let connection: SqliteConnection | undefined

/** A passive checkpoint holds up neither readers nor the writer. */
export function checkpoint(path: string): void {
  connection ??= connectSqlite(path)
  connection.raw.pragma('wal_checkpoint(PASSIVE)')
}

/** How long writers may be kept waiting for a slow read to end. */
const BUSY_MS = 100

/** Empties the log, which holds earlier states of its pages. False if a reader still needs it. */
export function truncateLog(path: string): boolean {
  connection ??= connectSqlite(path)
  connection.raw.pragma(`busy_timeout = ${BUSY_MS}`)
  return connection.raw.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) === 0
}

/** Writes the file anew, without its unused room. False if that fails, as on a disk without room for the copy. */
export function vacuum(path: string): boolean {
  connection ??= connectSqlite(path)
  try {
    connection.raw.exec('VACUUM')
    return true
  } catch {
    return false
  }
}
