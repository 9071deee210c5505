import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import Sqlite from 'better-sqlite3'
import { lockSqlite } from '@/lib/runtime/db/lock-sqlite'
import { knownMigrations } from '@/lib/runtime/db/migrate'
import type { Config } from '@/lib/runtime/process/config'
import {
  findKeptKey,
  keyFilePath,
  nextKeyFilePath,
  promoteNextKey,
  readKeyFile,
  writeKeyFile,
} from '@/lib/runtime/vault/key-file'
import { KEY_CHECK, keyCheckOf } from '@/lib/runtime/vault/vault'
import { StartError } from '@/lib/start-error'
import { sqlitePath, writeSnapshot } from './backup'
import { listUndone } from './list-undone'

export interface Restored {
  count: number
  /** Where the database that was there is now. */
  movedTo: string | null
  /** What the user must know before starting the server, one sentence each. */
  notes: string[]
}

const GET_KEY = 'Put the key that it was made with in place, or run `hookproof key reset` if that is lost.'

function refuseNewer(backup: Sqlite.Database): void {
  const known = knownMigrations('sqlite')
  const applied = backup.prepare<[], string>('SELECT "name" FROM "_Migration"').pluck().all()
  if (applied.some((name) => !known.includes(name))) throw new Error('it is from a newer version')
}

/** Gives a note if the key needs attention, and the earlier key if that has to come back with the backup. */
function checkKey(
  config: Config,
  backup: Sqlite.Database,
  withoutKey: boolean,
): { note?: string; key?: Buffer } {
  const check = backup
    .prepare<[string], string>('SELECT "value" FROM "Setting" WHERE "name" = ?')
    .pluck()
    .get(KEY_CHECK)
  const current = config.encryptionKey ?? readKeyFile(keyFilePath(config))
  if (check === undefined || (current && keyCheckOf(current) === check)) return {}
  const kept = findKeptKey(config, check)
  if (kept && !config.encryptionKey) {
    const note = `The backup is from before a change of key, so ${keyFilePath(config)} holds its key again.`
    return { key: kept.key, note }
  }
  if (!current || withoutKey) return { note: `The backup’s encryption key is not here. ${GET_KEY}` }
  const source = config.encryptionKey ? 'HOOKPROOF_ENCRYPTION_KEY' : keyFilePath(config)
  const advice = kept
    ? `Its key is in ${kept.path}.`
    : 'Put its key in place first. If that is lost, add --without-key, and then run `hookproof key reset`.'
  throw new StartError(
    `${source} is not the encryption key of this backup, so nothing was changed. ${advice}`,
  )
}

/** Closing the last connection moves the log into the file, which is then whole by itself. */
function absorbLog(path: string): void {
  let db: Sqlite.Database | undefined
  try {
    db = new Sqlite(path, { fileMustExist: true })
    db.pragma('wal_checkpoint(TRUNCATE)')
  } catch {
    // A damaged database is a usual reason to restore. It is moved with its log as it is.
  } finally {
    db?.close()
  }
}

function moveAside(path: string, movedTo: string | null): void {
  if (movedTo) absorbLog(path)
  for (const suffix of ['', '-wal', '-shm'].filter((each) => existsSync(path + each))) {
    if (movedTo) renameSync(path + suffix, movedTo + suffix)
    else rmSync(path + suffix)
  }
}

/** Nothing is moved until the backup and its key are checked. The database that was there is never deleted. */
export function restore(config: Config, source: string, withoutKey: boolean): Restored {
  const path = sqlitePath(config)
  if (!existsSync(source)) throw new StartError(`Cannot restore ${source}: there is no such file.`)
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
  lockSqlite(path, 'Stop it before restoring.')
  const movedTo = existsSync(path) ? `${path}.before-${Date.now()}` : null
  const notes: string[] = []
  let earlierKey: Buffer | undefined
  try {
    const count = writeSnapshot(source, path, (backup) => {
      refuseNewer(backup)
      const { key, note } = checkKey(config, backup, withoutKey)
      notes.push(...(note ? [note] : []), ...listUndone(backup, path))
      earlierKey = key
      // On disk before the database changes. If this process ends between the two, the next start finds it.
      if (key) writeKeyFile(nextKeyFilePath(config), key)
      moveAside(path, movedTo)
    })
    const keptAt = earlierKey && promoteNextKey(config)
    if (keptAt) notes.splice(1, 0, `The key that was there is kept in ${keptAt}.`)
    return { count, movedTo, notes }
  } catch (error) {
    if (error instanceof StartError) throw error
    throw StartError.because(`Cannot restore ${source} as a Hookproof backup`, error)
  }
}
