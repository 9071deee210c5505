import { Command, Option } from '@commander-js/extra-typings'
import { envOption } from '../input/shared-options'
import { endOnClosedPipe } from '../output/terminal'

export const serveCommand = new Command('serve')
  .description('run the server; its settings come from the environment')
  .option('--config <file>', 'declare endpoints in a YAML or JSON file')
  .addOption(envOption())
  .addOption(new Option('--dev', 'serve the pages from source').hideHelp())
  .action(async ({ config, env, dev = false }) => {
    // A server keeps running when whatever reads its output has gone.
    for (const stream of [process.stdout, process.stderr]) stream.off('error', endOnClosedPipe)
    const { loadEnv } = await import('../input/read-settings')
    loadEnv(env)
    const { serve } = await import('../../server/serve')
    await serve({ isDev: dev, endpointsFile: config })
  })
