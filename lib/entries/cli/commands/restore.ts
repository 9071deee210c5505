import { resolve } from 'node:path'
import { Command } from '@commander-js/extra-typings'

export const restoreCommand = new Command('restore')
  .description('put a backup in place of the SQLite database; stop the server first')
  .argument('<file>')
  .action(async (file) => {
    const { readConfig } = await import('@/lib/runtime/process/config')
    const { restore } = await import('../maintenance/backup')
    const { count, movedTo } = restore(readConfig(process.env), resolve(file))
    console.log(
      `Restored ${count} deliveries.${movedTo ? ` The database that was there is now ${movedTo}.` : ''}`,
    )
  })
