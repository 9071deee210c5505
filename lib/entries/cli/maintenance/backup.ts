import {
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
} from 'node:fs'
import { dirname } from 'node:path'
import Sqlite from 'better-sqlite3'
import { lockSqlite } from '@/lib/runtime/db/lock-sqlite'
import type { Config } from '@/lib/runtime/process/config'
import { StartError } from '@/lib/start-error'

function sqlitePath({ database }: Config): string {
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

/** Fills a file beside `path`, checks and syncs it, and only then gives it the name. Gives its count of deliveries. */
function writeChecked(path: string, fill: (partial: string) => void, makeRoom?: () => void): number {
  const partial = `${path}.partial`
  const file = openSync(partial, 'w', 0o600)
  try {
    fill(partial)
    const count = withDatabase(partial, (db) => {
      const state = db.pragma('quick_check', { simple: true })
      if (state !== 'ok') throw new Error(`the copy is damaged (${String(state)})`)
      return db.prepare('SELECT COUNT(*) FROM "Delivery"').pluck().get() as number
    })
    fsyncSync(file)
    makeRoom?.()
    renameSync(partial, path)
    return count
  } finally {
    closeSync(file)
    for (const suffix of ['', '-wal', '-shm']) rmSync(partial + suffix, { force: true })
  }
}

/** VACUUM INTO reads one snapshot. SQLite's backup API would start over at each commit of a busy server. */
export function backup(config: Config, target: string): number {
  const path = sqlitePath(config)
  if (!existsSync(path))
    throw new StartError(`There is no database at ${path}. Set HOOKPROOF_DATA_DIR as the server has it.`)
  if (existsSync(target)) throw new StartError(`${target} already exists. Name a new file.`)
  try {
    return writeChecked(target, (partial) =>
      withDatabase(path, (db) => db.prepare('VACUUM INTO ?').run(partial)),
    )
  } catch (error) {
    throw StartError.because(`Cannot back up to ${target}`, error)
  }
}

/** A database that is already there is moved aside with its log, never deleted. */
export function restore(config: Config, source: string): { count: number; movedTo: string | null } {
  const path = sqlitePath(config)
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
  lockSqlite(path, 'Stop it before restoring.')
  const movedTo = existsSync(path) ? `${path}.before-${Date.now()}` : null
  const moveAside = (): void => {
    for (const suffix of ['', '-wal', '-shm'].filter((each) => existsSync(path + each))) {
      if (movedTo) renameSync(path + suffix, movedTo + suffix)
      else rmSync(path + suffix)
    }
  }
  try {
    return { count: writeChecked(path, (partial) => copyFileSync(source, partial), moveAside), movedTo }
  } catch (error) {
    throw StartError.because(`Cannot restore ${source} as a Hookproof backup`, error)
  }
}
