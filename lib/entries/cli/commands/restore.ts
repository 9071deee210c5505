import { resolve } from 'node:path'
import { Command } from '@commander-js/extra-typings'
import { envOption } from '../input/shared-options'

export const restoreCommand = new Command('restore')
  .description('put a backup in place of the SQLite database; stop the server first')
  .argument('<file>')
  .option('--without-key', 'restore although the encryption key is not the backup’s')
  .addOption(envOption())
  .action(async (file, { env, withoutKey = false }) => {
    const { readSettings } = await import('../input/read-settings')
    const { restore } = await import('../maintenance/restore')
    const { count, movedTo, notes } = restore(readSettings(env), resolve(file), withoutKey)
    console.log(
      `Restored ${count} deliveries.${movedTo ? ` The database that was there is now ${movedTo}.` : ''}`,
    )
    for (const note of notes) console.log(`  ${note}`)
  })
