import { existsSync, realpathSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import { StartError } from '@/lib/start-error'
import { createPrivately } from './sqlite-connection'

/** Long enough for a server that was just killed to be gone. */
const WAIT_MS = 2000

/** A connection that is collected closes, and would drop its lock. */
const held: Sqlite.Database[] = []

/** Locks an empty database beside the real one until this process ends. The system drops the lock with it. */
export function lockSqlite(path: string, advice: string): void {
  try {
    const lockPath = `${existsSync(path) ? realpathSync(path) : path}.lock`
    createPrivately(lockPath)
    const lock = new Sqlite(lockPath, { timeout: WAIT_MS })
    held.push(lock)
    lock.pragma('journal_mode = MEMORY')
    lock.exec('BEGIN EXCLUSIVE')
  } catch (error) {
    if (error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY') {
      throw new StartError(`A Hookproof server is using ${path}. ${advice}`)
    }
    throw StartError.because(`Cannot open the SQLite database ${path}`, error)
  }
}
