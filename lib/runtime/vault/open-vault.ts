import { randomBytes } from 'node:crypto'
import { renameSync } from 'node:fs'
import { StartError } from '@/lib/start-error'
import type { Database } from '../db/database'
import type { Config } from '../process/config'
import { keyFilePath, nextKeyFilePath, readKeyFile, writeKeyFile } from './key-file'
import { createVault, type Vault } from './vault'

/** The Setting row that ties a database to its key. */
export const KEY_CHECK = 'keyCheck'

const LOST_KEY = 'If it is lost, `hookproof key reset` drops the secrets and keeps the deliveries.'

export async function openVault(config: Config, db: Database): Promise<Vault> {
  const path = keyFilePath(config)
  return db.write(async (models, lock) => {
    await lock('migrations')
    const check = await models.setting.findUnique({ where: { name: KEY_CHECK } })
    // Finishes a change of key that was cut off after its commit.
    const next = config.encryptionKey ? null : readKeyFile(nextKeyFilePath(config))
    if (next && createVault(next).derive(KEY_CHECK) === check?.value)
      renameSync(nextKeyFilePath(config), path)
    let key = config.encryptionKey ?? readKeyFile(path)
    if (!key && check) {
      throw new StartError(
        `The encryption key is missing: restore ${path} or set HOOKPROOF_ENCRYPTION_KEY. ${LOST_KEY}`,
      )
    }
    if (!key) {
      key = randomBytes(32)
      writeKeyFile(path, key)
    }
    const vault = createVault(key)
    if (!check) await models.setting.create({ data: { name: KEY_CHECK, value: vault.derive(KEY_CHECK) } })
    else if (check.value !== vault.derive(KEY_CHECK)) {
      const source = config.encryptionKey ? 'HOOKPROOF_ENCRYPTION_KEY' : path
      throw new StartError(`${source} is not the encryption key of this database. ${LOST_KEY}`)
    }
    return vault
  })
}
