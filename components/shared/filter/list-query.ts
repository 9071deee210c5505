import { withQuery } from '@/components/api/client'
import type { DeliverySummary } from '@/lib/contract/delivery'
import { FILTER_NAMES, type FilterName, FILTERS } from '@/lib/contract/filters'
import { DAY_MS, HOUR_MS, MINUTE_MS } from '@/lib/time'

export { FILTER_NAMES, splitChoices } from '@/lib/contract/filters'

/** The URL has the API's names. It adds `last`, a range that moves with the clock, and has no need of `match`. */
export type UrlName = Exclude<FilterName, 'match'> | 'last'
export const URL_NAMES: UrlName[] = [...FILTER_NAMES.filter((name) => name !== 'match'), 'last']

/** A filter as the URL writes it. */
export type ListFilter = Partial<Record<UrlName, string>>

/** A filter as the API takes it, in a query or in a JSON body. */
export type ApiFilter = Omit<ListFilter, 'last'> & { match?: 'prefix' }

/** What an action on several deliveries applies to. */
export type Scope = { ids: string[] } | { filter: ApiFilter }

export const FAILED_VERDICTS = 'unsigned,malformed,mismatch,stale,forbidden_ip'
export const NOT_AT_APP = 'pending,exhausted,stopped'

const UNIT_MS: Record<string, number> = { m: MINUTE_MS, h: HOUR_MS, d: DAY_MS }

export function readFilter(query: Pick<URLSearchParams, 'get'>): ListFilter {
  const entries = URL_NAMES.map((name) => [name, query.get(name) ?? ''] as const)
  return Object.fromEntries(entries.filter(([, value]) => value))
}

/** A whole minute, so that it can be a cache key. Text that is no range is passed on, for the server to refuse. */
function startOf(last: string, nowMs: number): string {
  const [, count, unit = ''] = /^(\d{1,4})([mhd])$/.exec(last) ?? []
  const startMs = nowMs - Number(count) * (UNIT_MS[unit] ?? NaN)
  return Number.isNaN(startMs) ? last : new Date(startMs - (startMs % MINUTE_MS)).toISOString()
}

/** The list, its count and the actions on it all go through this, so that they mean the same deliveries. */
export function toApiFilter({ last, ...filter }: ListFilter, nowMs = Date.now()): ApiFilter {
  return { ...filter, ...(last && { from: startOf(last, nowMs) }), ...(filter.q && { match: 'prefix' }) }
}

/** A link to the main screen. */
export function deliveriesUrl(query: ListFilter & { delivery?: string; tab?: string }): string {
  return withQuery('/', query).replaceAll('%2C', ',').replaceAll('%3A', ':')
}

/** Whether a streamed delivery belongs in the list. Undefined where only the server can tell. */
export function matchesFilter(delivery: DeliverySummary, listFilter: ListFilter): boolean | undefined {
  const filter = toApiFilter(listFilter)
  const answers = FILTER_NAMES.map((name) =>
    filter[name] ? FILTERS[name].matches(delivery, filter[name]) : true,
  )
  if (answers.includes(false)) return false
  return answers.includes(undefined) ? undefined : true
}
