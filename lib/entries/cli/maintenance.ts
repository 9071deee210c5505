import { resolve } from 'node:path'
import type { Command } from 'commander'
import type { Config } from '@/lib/runtime/process/config'
import { StartError } from '@/lib/start-error'

const loadConfig = async (): Promise<Config> =>
  (await import('@/lib/runtime/process/config')).readConfig(process.env)

async function newKeyFromEnvironment(): Promise<Buffer | null> {
  const given = process.env.HOOKPROOF_NEW_ENCRYPTION_KEY
  if (!given) return null
  const key = (await import('@/lib/runtime/process/config')).encryptionKey.safeParse(given)
  if (!key.success) throw new StartError(`HOOKPROOF_NEW_ENCRYPTION_KEY ${key.error.issues[0]?.message}.`)
  return key.data
}

/** These work on the database itself, and take the server's settings from the environment. */
export function addMaintenance(program: Command): void {
  program
    .command('backup <file>')
    .description('copy the SQLite database to a file, while the server runs')
    .action(async (file: string) => {
      const count = (await import('./maintenance/backup')).backup(await loadConfig(), resolve(file))
      console.log(
        `Backed up ${count} deliveries to ${resolve(file)}. Keep the encryption key too: it is not in there.`,
      )
    })

  program
    .command('restore <file>')
    .description('put a backup in place of the SQLite database; stop the server first')
    .action(async (file: string) => {
      const { count, movedTo } = (await import('./maintenance/backup')).restore(
        await loadConfig(),
        resolve(file),
      )
      console.log(
        `Restored ${count} deliveries.${movedTo ? ` The database that was there is now ${movedTo}.` : ''}`,
      )
    })

  const key = program.command('key').description('change the encryption key; stop the server first')

  key
    .command('rotate')
    .description('encrypt every secret with HOOKPROOF_NEW_ENCRYPTION_KEY, or with a new key file')
    .action(async () => {
      const newKey = await newKeyFromEnvironment()
      const count = await (await import('./maintenance/change-key')).rotateKey(await loadConfig(), newKey)
      const next = newKey ? 'Set HOOKPROOF_ENCRYPTION_KEY to it before starting.' : 'It is in the key file.'
      console.log(`Encrypted ${count} values with the new key. ${next} Older backups need the old key.`)
    })

  key
    .command('reset')
    .description('after losing the key: drop every secret, and keep the deliveries')
    .option('--yes', 'confirm that the secrets are to be dropped')
    .action(async ({ yes }: { yes?: boolean }) => {
      if (!yes) throw new StartError('This drops every secret and private key for good. Add --yes to go on.')
      const count = await (await import('./maintenance/change-key')).resetKey(await loadConfig())
      console.log(`Dropped ${count} secrets. Enter them again: until then, deliveries are stored unchecked.`)
    })
}
