import { randomBytes } from 'node:crypto'
import { StartError } from '@/lib/start-error'
import type { Database } from '../db/database'
import type { Config } from '../process/config'
import {
  findKeptKey,
  keyFilePath,
  nextKeyFilePath,
  promoteNextKey,
  readKeyFile,
  writeKeyFile,
} from './key-file'
import { createVault, KEY_CHECK, keyCheckOf, type Vault } from './vault'

function adviceFor(config: Config, check: string): string {
  const kept = findKeptKey(config, check)
  return kept
    ? `Its key is in ${kept.path}.`
    : 'If it is lost, `hookproof key reset` drops the secrets and keeps the deliveries.'
}

export async function openVault(config: Config, db: Database): Promise<Vault> {
  const path = keyFilePath(config)
  return db.write(async (models, lock) => {
    await lock('migrations')
    const check = await models.setting.findUnique({ where: { name: KEY_CHECK } })
    // Finishes a change of key that was cut off after its commit.
    const next = config.encryptionKey ? null : readKeyFile(nextKeyFilePath(config))
    if (next && keyCheckOf(next) === check?.value) promoteNextKey(config)
    let key = config.encryptionKey ?? readKeyFile(path)
    if (!key && check) {
      throw new StartError(
        `The encryption key is missing: restore ${path} or set HOOKPROOF_ENCRYPTION_KEY. ${adviceFor(config, check.value)}`,
      )
    }
    if (!key) {
      key = randomBytes(32)
      writeKeyFile(path, key)
    }
    if (!check) await models.setting.create({ data: { name: KEY_CHECK, value: keyCheckOf(key) } })
    else if (check.value !== keyCheckOf(key)) {
      const source = config.encryptionKey ? 'HOOKPROOF_ENCRYPTION_KEY' : path
      throw new StartError(
        `${source} is not the encryption key of this database. ${adviceFor(config, check.value)}`,
      )
    }
    return createVault(key)
  })
}
