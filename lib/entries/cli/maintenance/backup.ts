import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import type { Config } from '@/lib/runtime/process/config'
import { StartError } from '@/lib/start-error'

export function sqlitePath({ database }: Config): string {
  if (database.dialect === 'sqlite') return database.path
  throw new StartError('This is for SQLite. With PostgreSQL, use pg_dump and pg_restore.')
}

function withDatabase<Result>(path: string, work: (db: Sqlite.Database) => Result): Result {
  const db = new Sqlite(path, { readonly: true, fileMustExist: true })
  try {
    return work(db)
  } finally {
    db.close()
  }
}

/**
 * Copies `source` with its log beside `path`, checks and syncs the copy, and only then gives it the name. Gives its
 * count of deliveries. VACUUM INTO reads one snapshot, where the backup API would start over at each commit.
 */
export function writeSnapshot(
  source: string,
  path: string,
  beforeRename?: (copy: Sqlite.Database) => void,
): number {
  const partial = `${path}.partial`
  const file = openSync(partial, 'w', 0o600)
  try {
    withDatabase(source, (db) => db.prepare('VACUUM INTO ?').run(partial))
    fsyncSync(file)
    const count = withDatabase(partial, (copy) => {
      const state = copy.pragma('quick_check', { simple: true })
      if (state !== 'ok') throw new Error(`the copy is damaged (${String(state)})`)
      const deliveries = copy.prepare('SELECT COUNT(*) FROM "Delivery"').pluck().get() as number
      beforeRename?.(copy)
      return deliveries
    })
    renameSync(partial, path)
    return count
  } finally {
    closeSync(file)
    for (const suffix of ['', '-wal', '-shm']) rmSync(partial + suffix, { force: true })
  }
}

export function backup(config: Config, target: string): number {
  const path = sqlitePath(config)
  if (!existsSync(path))
    throw new StartError(`There is no database at ${path}. Set HOOKPROOF_DATA_DIR as the server has it.`)
  if (existsSync(target)) throw new StartError(`${target} already exists. Name a new file.`)
  try {
    return writeSnapshot(path, target)
  } catch (error) {
    throw StartError.because(`Cannot back up to ${target}`, error)
  }
}
