import { Command } from '@commander-js/extra-typings'
import { StartError } from '@/lib/start-error'
import { envOption } from '../input/shared-options'

async function newKeyFromEnvironment(): Promise<Buffer | null> {
  const given = process.env.HOOKPROOF_NEW_ENCRYPTION_KEY
  if (!given) return null
  const { encryptionKey } = await import('@/lib/runtime/process/config')
  const key = encryptionKey.safeParse(given)
  if (!key.success) throw new StartError(`HOOKPROOF_NEW_ENCRYPTION_KEY ${key.error.issues[0]?.message}.`)
  return key.data
}

export const keyCommand = new Command('key').description('change the encryption key; stop the server first')

keyCommand
  .command('rotate')
  .description('encrypt every secret with HOOKPROOF_NEW_ENCRYPTION_KEY, or with a new key file')
  .addOption(envOption())
  .action(async ({ env }) => {
    const { readSettings } = await import('../input/read-settings')
    const { rotateKey } = await import('../maintenance/change-key')
    const config = readSettings(env)
    const newKey = await newKeyFromEnvironment()
    const { changed, oldKeyPath } = await rotateKey(config, newKey)
    const count = changed.reduce((sum, each) => sum + each.count, 0)
    const next = newKey ? 'Set HOOKPROOF_ENCRYPTION_KEY to it before starting.' : 'It is in the key file.'
    const old = oldKeyPath ? `, which is kept in ${oldKeyPath}` : ', so keep it'
    console.log(`Encrypted ${count} values with the new key. ${next} Older backups need the old key${old}.`)
  })

keyCommand
  .command('reset')
  .description('after losing the key: drop every secret and credential, and keep the deliveries')
  .option('--yes', 'confirm that the secrets are to be dropped')
  .addOption(envOption())
  .action(async ({ yes, env }) => {
    if (!yes)
      throw new StartError(
        'This drops every secret, private key and credential for good. Add --yes to go on.',
      )
    const { readSettings } = await import('../input/read-settings')
    const { resetKey } = await import('../maintenance/change-key')
    const { changed, oldKeyPath } = await resetKey(readSettings(env))
    for (const { holds, count } of changed) if (count > 0) console.log(`Dropped ${count} ${holds}.`)
    console.log('Enter the secrets again: until then, deliveries are stored unchecked.')
    if (oldKeyPath) console.log(`The key that was there is kept in ${oldKeyPath}.`)
  })
