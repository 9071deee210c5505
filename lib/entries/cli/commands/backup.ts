import { resolve } from 'node:path'
import { Command } from '@commander-js/extra-typings'
import { envOption } from '../input/shared-options'

export const backupCommand = new Command('backup')
  .description('copy the SQLite database to a file, while the server runs')
  .argument('<file>')
  .addOption(envOption())
  .action(async (file, { env }) => {
    const { readSettings } = await import('../input/read-settings')
    const { backup } = await import('../maintenance/backup')
    const count = backup(readSettings(env), resolve(file))
    console.log(
      `Backed up ${count} deliveries to ${resolve(file)}. Keep the encryption key too: it is not in there.`,
    )
  })
