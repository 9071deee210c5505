import { randomBytes } from 'node:crypto'
import { existsSync, renameSync } from 'node:fs'
import { newId } from '@/lib/ids'
import type { Database, Models } from '@/lib/runtime/db/database'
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

/** The work grows with the number of deliveries, and nothing else runs meanwhile. */
const TIMEOUT_MS = 24 * 3_600_000
const SLICE = 1000

type Change = (models: Models, next: Vault) => Promise<number>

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
    const count = await db.write(async (models) => {
      if (db.dialect === 'postgresql') {
        const [lock] = await models.$queryRaw<{ isFree: boolean }[]>`
          SELECT pg_try_advisory_xact_lock(hashtext(${SERVER_LOCK})) AS "isFree"`
        if (!lock?.isFree) throw new StartError(`A Hookproof server is using this database. ${STOP_FIRST}`)
      }
      const next = createVault(key)
      await models.setting.updateMany({ where: { name: KEY_CHECK }, data: { value: next.derive(KEY_CHECK) } })
      await models.auditEntry.create({
        data: { id: newId('aud'), atMs: Date.now(), actorId: 'cli', actorName: 'Command line', action },
      })
      return change(models, next)
    }, TIMEOUT_MS)
    if (!newKey) renameSync(nextKeyFilePath(config), keyFilePath(config))
    return count
  } finally {
    await db.close()
  }
}

/** Covers every column that the vault seals. Each value is sealed with its row's id. */
async function reseal(models: Models, old: Vault, next: Vault): Promise<number> {
  const resealed = (sealed: string, id: string): string => next.seal(old.open(sealed, id), id)
  const secrets = await models.secret.findMany()
  for (const { id, sealed } of secrets)
    await models.secret.updateMany({ where: { id }, data: { sealed: resealed(sealed, id) } })

  let count = secrets.length
  let after = ''
  for (;;) {
    const rows = await models.deliveryContent.findMany({
      where: { id: { gt: after }, sealedHeaders: { not: null } },
      select: { id: true, sealedHeaders: true },
      orderBy: { id: 'asc' },
      take: SLICE,
    })
    if (rows.length === 0) return count
    for (const { id, sealedHeaders } of rows) {
      const data = { sealedHeaders: sealedHeaders && resealed(sealedHeaders, id) }
      await models.deliveryContent.updateMany({ where: { id }, data })
      after = id
    }
    count += rows.length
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
    return (models, next) => reseal(models, old, next)
  })
}

/** For a lost key: drops what it sealed, and gives how many secrets that was. */
export function resetKey(config: Config): Promise<number> {
  const drop: Change = async (models) => {
    await models.deliveryContent.updateMany({
      where: { sealedHeaders: { not: null } },
      data: { sealedHeaders: null },
    })
    return (await models.secret.deleteMany()).count
  }
  return changeKey(config, config.encryptionKey, 'key.reset', () => Promise.resolve(drop))
}
