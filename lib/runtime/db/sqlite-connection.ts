import { closeSync, existsSync, openSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import type { SqlValue } from './database'

const MAX_STATEMENTS = 500

export interface SqliteConnection {
  raw: Sqlite.Database
  prepare(sql: string): Sqlite.Statement<unknown[]>
}

export const WRITER_PRAGMAS = [
  'journal_mode = WAL',
  // The driver sets none of these, and WAL alone would default to NORMAL, which does not sync a commit.
  'synchronous = FULL',
  'fullfsync = ON',
  // Overwrites what is deleted.
  'secure_delete = ON',
  // 40 MB. Under load, start-checkpoints.ts has moved most of that by then.
  'wal_autocheckpoint = 10000',
  'journal_size_limit = 67108864',
]

export const bindable = (value: SqlValue): Exclude<SqlValue, boolean> =>
  typeof value === 'boolean' ? Number(value) : value

/**
 * SQLite would make the file readable by everyone. Its log gets the file's mode. A file that exists is not opened,
 * since closing it would drop every lock that this process holds on it.
 */
export function createPrivately(path: string): void {
  if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600))
}

export function connectSqlite(path: string, { readonly = false } = {}): SqliteConnection {
  const raw = new Sqlite(path, { readonly })
  if (!readonly) for (const pragma of WRITER_PRAGMAS) raw.pragma(pragma)
  // The driver's default is 16 MB, for each of about ten connections. The system caches the file anyway.
  raw.pragma('cache_size = -4000')
  const statements = new Map<string, Sqlite.Statement<unknown[]>>()
  return {
    raw,
    prepare(sql) {
      if (statements.size >= MAX_STATEMENTS) statements.clear()
      const statement = statements.get(sql) ?? raw.prepare(sql)
      statements.set(sql, statement)
      return statement
    },
  }
}
