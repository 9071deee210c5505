import { Command } from '@commander-js/extra-typings'
import { openApi } from '../api/api'
import { fetchEndpoints } from '../api/find-endpoint'
import { examples, withServerOptions } from '../input/shared-options'
import { printJson, shorten, warn } from '../output/terminal'

export const endpointsCommand = withServerOptions(
  new Command('endpoints').description('list the endpoints').option('--json', 'print JSON'),
)
  .addHelpText('after', examples('endpoints --server https://hooks.example.com --token-file token.txt'))
  .action(async (flags) => {
    const api = await openApi(flags)
    const endpoints = await fetchEndpoints(api)
    if (flags.json) return printJson(endpoints)
    if (endpoints.length === 0)
      return warn(`There are no endpoints yet. Create one at ${api.server}/endpoints/new.`)
    const { printTable } = await import('../output/table')
    printTable(
      ['ID', 'NAME', 'PROVIDER', 'URL'],
      endpoints.map(({ id, name, provider, url }) => [id, shorten(name), provider, url]),
    )
  })
