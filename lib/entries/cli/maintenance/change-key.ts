import { randomBytes } from 'node:crypto'
import { existsSync, renameSync } from 'node:fs'
import { newId } from '@/lib/ids'
import type { Database, Sql } from '@/lib/runtime/db/database'
import { lockSqlite } from '@/lib/runtime/db/lock-sqlite'
import { openDatabase } from '@/lib/runtime/db/open-database'
import type { Config } from '@/lib/runtime/process/config'
import { SERVER_LOCK } from '@/lib/runtime/process/postgres-bus'
import { createWorkers } from '@/lib/runtime/process/workers'
import { keyFilePath, nextKeyFilePath, writeKeyFile } from '@/lib/runtime/vault/key-file'
import { KEY_CHECK, openVault } from '@/lib/runtime/vault/open-vault'
import { createVault, type Vault } from '@/lib/runtime/vault/vault'
import { StartError } from '@/lib/start-error'

const STOP_FIRST = 'Stop it before changing the key.'

/** Every column that the vault seals. Each is sealed with its row's id. */
const SEALED = [
  ['Secret', 'sealed'],
  ['DeliveryContent', 'sealedHeaders'],
] as const

type Change = (sql: Sql, next: Vault) => Promise<number>

/** A running server would go on sealing with the old key, so none may run. */
async function changeKey(
  config: Config,
  newKey: Buffer | null,
  action: string,
  plan: (db: Database) => Promise<Change>,
): Promise<number> {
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
    const count = await db.transact(async (sql) => {
      if (db.dialect === 'postgresql') {
        const [lock] = await sql.all<{ isFree: boolean }>(
          'SELECT pg_try_advisory_xact_lock(hashtext(?)) AS "isFree"',
          [SERVER_LOCK],
        )
        if (!lock?.isFree) throw new StartError(`A Hookproof server is using this database. ${STOP_FIRST}`)
      }
      const next = createVault(key)
      await sql.run('UPDATE "Setting" SET "value" = ? WHERE "name" = ?', [next.derive(KEY_CHECK), KEY_CHECK])
      await sql.insert('AuditEntry', [
        { id: newId('aud'), atMs: Date.now(), actorId: 'cli', actorName: 'Command line', action },
      ])
      return change(sql, next)
    })
    if (!newKey) renameSync(nextKeyFilePath(config), keyFilePath(config))
    return count
  } finally {
    await db.close()
  }
}

/** Seals everything anew in one transaction, and gives how many values. Without `newKey`, the key file is replaced. */
export function rotateKey(config: Config, newKey: Buffer | null): Promise<number> {
  if (config.encryptionKey && !newKey) {
    throw new StartError(
      'The key comes from the environment, so set HOOKPROOF_NEW_ENCRYPTION_KEY to its successor.',
    )
  }
  return changeKey(config, newKey, 'key.rotated', async (db) => {
    const old = await openVault(config, db)
    return async (sql, next) => {
      let count = 0
      for (const [table, column] of SEALED) {
        const slice = `SELECT "id", "${column}" AS "sealed" FROM "${table}" WHERE "${column}" IS NOT NULL AND "id" > ? ORDER BY "id" LIMIT 1000`
        for (let after: string | undefined = ''; after !== undefined;) {
          const rows: { id: string; sealed: string }[] = await sql.all(slice, [after])
          for (const { id, sealed } of rows) {
            count += await sql.run(`UPDATE "${table}" SET "${column}" = ? WHERE "id" = ?`, [
              next.seal(old.open(sealed, id), id),
              id,
            ])
          }
          after = rows.at(-1)?.id
        }
      }
      return count
    }
  })
}

/** For a lost key: drops what it sealed, and gives how many secrets that was. */
export function resetKey(config: Config): Promise<number> {
  return changeKey(config, config.encryptionKey, 'key.reset', async () => async (sql) => {
    await sql.run('UPDATE "DeliveryContent" SET "sealedHeaders" = NULL WHERE "sealedHeaders" IS NOT NULL')
    return sql.run('DELETE FROM "Secret"')
  })
}
