import { withQuery } from '@/components/api/client'
import type { DeliverySummary } from '@/lib/contract/delivery'
import { FILTER_NAMES, type FilterName, FILTERS } from '@/lib/contract/filters'

export { FILTER_NAMES, type FilterName, splitChoices } from '@/lib/contract/filters'

/** A filter as the URL writes it. The API takes the same text, in a query or in a JSON body. */
export type ListFilter = Partial<Record<Exclude<FilterName, 'match'>, string>> & { match?: 'prefix' }

/** What an action on several deliveries applies to. */
export type Scope = { ids: string[] } | { filter: ListFilter }

export const FAILED_VERDICTS = 'unsigned,malformed,mismatch,stale,forbidden_ip'

export function readFilter(query: Pick<URLSearchParams, 'get'>): ListFilter {
  const entries = FILTER_NAMES.map((name) => [name, query.get(name) ?? ''] as const)
  return Object.fromEntries(entries.filter(([, value]) => value))
}

/** A link to the main screen. */
export function deliveriesUrl(query: ListFilter & { delivery?: string }): string {
  return withQuery('/', query).replaceAll('%2C', ',').replaceAll('%3A', ':')
}

/** Whether a streamed delivery belongs in the list. Undefined where only the server can tell. */
export function matchesFilter(delivery: DeliverySummary, filter: ListFilter): boolean | undefined {
  const answers = FILTER_NAMES.map((name) =>
    filter[name] ? FILTERS[name].matches(delivery, filter[name]) : true,
  )
  if (answers.includes(false)) return false
  return answers.includes(undefined) ? undefined : true
}
