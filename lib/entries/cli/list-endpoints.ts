import { openApi } from './api/api'
import { fetchEndpoints } from './api/find-endpoint'
import type { OutputFlags, ServerFlags } from './input/shared-options'
import { printTable, shorten } from './output/table'
import { printJson, warn } from './output/terminal'

export async function listEndpoints(flags: ServerFlags & OutputFlags): Promise<void> {
  const api = await openApi(flags)
  const endpoints = await fetchEndpoints(api)
  if (flags.json) return printJson(endpoints)
  if (endpoints.length === 0)
    return warn(`There are no endpoints yet. Create one at ${api.server}/endpoints/new.`)
  printTable(
    ['ID', 'NAME', 'PROVIDER', 'URL'],
    endpoints.map(({ id, name, provider, url }) => [id, shorten(name), provider, url]),
  )
}
