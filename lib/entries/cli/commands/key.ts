import { Command } from '@commander-js/extra-typings'
import { StartError } from '@/lib/start-error'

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
  .action(async () => {
    const newKey = await newKeyFromEnvironment()
    const { readConfig } = await import('@/lib/runtime/process/config')
    const { rotateKey } = await import('../maintenance/change-key')
    const count = await rotateKey(readConfig(process.env), newKey)
    const next = newKey ? 'Set HOOKPROOF_ENCRYPTION_KEY to it before starting.' : 'It is in the key file.'
    console.log(`Encrypted ${count} values with the new key. ${next} Older backups need the old key.`)
  })

keyCommand
  .command('reset')
  .description('after losing the key: drop every secret, and keep the deliveries')
  .option('--yes', 'confirm that the secrets are to be dropped')
  .action(async ({ yes }) => {
    if (!yes) throw new StartError('This drops every secret and private key for good. Add --yes to go on.')
    const { readConfig } = await import('@/lib/runtime/process/config')
    const { resetKey } = await import('../maintenance/change-key')
    const count = await resetKey(readConfig(process.env))
    console.log(`Dropped ${count} secrets. Enter them again: until then, deliveries are stored unchecked.`)
  })
