import { randomBytes } from 'node:crypto'
import { existsSync } from 'node:fs'
import { newId } from '@/lib/ids'
import type { Database, Sql } from '@/lib/runtime/db/database'
import { lockSqlite } from '@/lib/runtime/db/lock-sqlite'
import { openDatabase } from '@/lib/runtime/db/open-database'
import { lockName } from '@/lib/runtime/db/postgres-connection'
import type { Config } from '@/lib/runtime/process/config'
import { createWorkers } from '@/lib/runtime/process/workers'
import { nextKeyFilePath, promoteNextKey, writeKeyFile } from '@/lib/runtime/vault/key-file'
import { openVault } from '@/lib/runtime/vault/open-vault'
import {
  dropColumnValues,
  resealColumn,
  SEALED_COLUMNS,
  type SealedColumn,
} from '@/lib/runtime/vault/sealed-columns'
import { createVault, KEY_CHECK, keyCheckOf, type Vault } from '@/lib/runtime/vault/vault'
import { StartError } from '@/lib/start-error'

const STOP_FIRST = 'Stop it before changing the key.'

/** Gives how many values of the column it changed. */
type Change = (sql: Sql, place: SealedColumn, next: Vault) => Promise<number>

export interface KeyChange {
  changed: { holds: string; count: number }[]
  /** Where the key file's old key is now. */
  oldKeyPath: string | null
}

async function refuseBesideServer(sql: Sql, schema: string): Promise<void> {
  // A server that starts meanwhile waits here, and then finds the new key.
  await sql.lock('migrations')
  const [lock] = await sql.all<{ isFree: boolean }>(
    'SELECT pg_try_advisory_xact_lock(hashtext(?)) AS "isFree"',
    [lockName(schema, 'server')],
  )
  if (!lock?.isFree) throw new StartError(`A Hookproof server is using this database. ${STOP_FIRST}`)
}

/** A running server would go on sealing with the old key, so none may run. */
async function changeKey(
  config: Config,
  newKey: Buffer | null,
  action: string,
  plan: (db: Database) => Promise<Change>,
): Promise<KeyChange> {
  if (config.database.dialect === 'sqlite') {
    if (!existsSync(config.database.path))
      throw new StartError(`There is no database at ${config.database.path}.`)
    lockSqlite(config.database.path, STOP_FIRST)
  }
  const db = await openDatabase(config.database, createWorkers())
  try {
    const change = await plan(db)
    const key = newKey ?? randomBytes(32)
    // On disk before the commit. If the rename below never happens, the next start finds it.
    if (!newKey) writeKeyFile(nextKeyFilePath(config), key)
    const changed: KeyChange['changed'] = []
    await db.transact(async (sql) => {
      if (db.location.dialect === 'postgresql') await refuseBesideServer(sql, db.location.schema)
      await sql.run('UPDATE "Setting" SET "value" = ? WHERE "name" = ?', [keyCheckOf(key), KEY_CHECK])
      await sql.insert('AuditEntry', [
        { id: newId('aud'), atMs: Date.now(), actorId: 'cli', actorName: 'Command line', action },
      ])
      for (const place of SEALED_COLUMNS)
        changed.push({ holds: place.holds, count: await change(sql, place, createVault(key)) })
    })
    return { changed, oldKeyPath: newKey ? null : promoteNextKey(config) }
  } finally {
    await db.close()
  }
}

/** Seals everything anew in one transaction. Without `newKey`, the key file is replaced. */
export function rotateKey(config: Config, newKey: Buffer | null): Promise<KeyChange> {
  if (config.encryptionKey && !newKey) {
    throw new StartError(
      'The key comes from the environment, so set HOOKPROOF_NEW_ENCRYPTION_KEY to its successor.',
    )
  }
  return changeKey(config, newKey, 'key.rotated', async (db) => {
    const old = await openVault(config, db)
    return (sql, place, next) => resealColumn(sql, place, old, next)
  })
}

/** For a lost key: drops what it sealed. */
export function resetKey(config: Config): Promise<KeyChange> {
  return changeKey(config, config.encryptionKey, 'key.reset', () => Promise.resolve(dropColumnValues))
}
