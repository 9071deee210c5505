import { type Command, Option } from 'commander'
import { addMaintenance } from '../maintenance'

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('run the server; its settings come from the environment')
    .option('--config <file>', 'declare endpoints in a YAML or JSON file')
    .addOption(new Option('--dev', 'serve the pages from source').hideHelp())
    .action(async ({ config, dev = false }: { config?: string; dev?: boolean }) => {
      const { serve } = await import('@/lib/entries/server/serve')
      await serve({ isDev: dev, endpointsFile: config })
    })
  addMaintenance(program)
}
