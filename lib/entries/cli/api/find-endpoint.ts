import type { EndpointView } from '@/lib/contract/endpoint'
import type { Page } from '@/lib/contract/fields'
import { CommandError, EXIT } from '../output/exit'
import { type Api, notHookproof } from './api'

export async function fetchEndpoints(api: Api): Promise<EndpointView[]> {
  const page = await api.call<Page<EndpointView> | null>('/endpoints')
  if (!Array.isArray(page?.data) || page.nextCursor === undefined)
    throw notHookproof(api.server, 'it lists no endpoints')
  return page.data
}

const fold = (name: string): string => name.trim().normalize().toLowerCase()

/** By id, slug, URL or name. */
export async function findEndpoint(api: Api, given: string): Promise<EndpointView> {
  const endpoints = await fetchEndpoints(api)
  const key = /\/in\/([\w-]+)/.exec(given)?.[1] ?? given.trim()
  const exact = endpoints.find(({ id, slug, url }) => [id, slug, url].includes(key))
  const named = endpoints.filter(({ name }) => fold(name) === fold(given))
  const found = exact ?? (named.length === 1 ? named[0] : undefined)
  if (found) return found
  const message =
    named.length > 1
      ? `${named.length} endpoints are named "${given}". Give an id: ${named.map(({ id }) => id).join(', ')}.`
      : `${api.server} has no endpoint "${given}". "hookproof endpoints" lists them.`
  throw new CommandError(EXIT.refused, message)
}
