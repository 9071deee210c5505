import { resolve } from 'node:path'
import { Command } from '@commander-js/extra-typings'

export const backupCommand = new Command('backup')
  .description('copy the SQLite database to a file, while the server runs')
  .argument('<file>')
  .action(async (file) => {
    const { readConfig } = await import('@/lib/runtime/process/config')
    const { backup } = await import('../maintenance/backup')
    const count = backup(readConfig(process.env), resolve(file))
    console.log(
      `Backed up ${count} deliveries to ${resolve(file)}. Keep the encryption key too: it is not in there.`,
    )
  })
