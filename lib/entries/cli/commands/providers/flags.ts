import { Command } from '@commander-js/extra-typings'
import { examples } from '../../input/shared-options'

export const providersCommand = new Command('providers')
  .description('list the providers, or show one; needs no server')
  .argument('[provider]', 'shows its scheme, options and sample events')
  .option('--json', 'print JSON')
  .addHelpText('after', examples('providers', 'providers wipay'))
