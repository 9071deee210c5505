import { withQuery } from '@/components/api/client'
import type { DeliverySummary } from '@/lib/contract/delivery'
import type { DeliveryFilter } from '@/lib/contract/delivery-filter'

export const FILTER_NAMES = [
  'endpointId',
  'verdict',
  'reason',
  'eventType',
  'origin',
  'duplicate',
  'test',
  'forwarding',
  'q',
  'from',
  'to',
] as const satisfies (keyof DeliveryFilter)[]

export type FilterName = (typeof FILTER_NAMES)[number]

/** A filter as the URL writes it. The API takes the same text, in a query or in a JSON body. */
export type ListFilter = Partial<Record<FilterName, string>>

/** What an action on several deliveries applies to. */
export type Scope = { ids: string[] } | { filter: ListFilter }

export const FAILED_VERDICTS = 'unsigned,malformed,mismatch,stale,forbidden_ip'

export function readFilter(query: Pick<URLSearchParams, 'get'>): ListFilter {
  return Object.fromEntries(FILTER_NAMES.map((name) => [name, query.get(name)]).filter(([, value]) => value))
}

/** A link to the main screen. */
export function deliveriesUrl(query: ListFilter & { delivery?: string }): string {
  return withQuery('/', query).replaceAll('%2C', ',').replaceAll('%3A', ':')
}

/** The values of a filter that takes several. */
export function splitChoices(choices: string | undefined): string[] {
  return choices ? choices.split(',').map((choice) => choice.trim().toLowerCase()) : []
}

/** Whether a streamed delivery belongs in the list. Undefined where only the server can tell. */
export function matchesFilter(delivery: DeliverySummary, filter: ListFilter): boolean | undefined {
  const { endpointId, reason, eventType, duplicate, test, from, to } = filter
  const atMs = Date.parse(delivery.receivedAt)
  const isAmong = (name: 'verdict' | 'origin' | 'forwarding') =>
    !filter[name] || splitChoices(filter[name]).includes(delivery[name] ?? '')
  const isRuledOut =
    (endpointId && delivery.endpointId !== endpointId) ||
    (reason && delivery.reason !== reason) ||
    test === String(!delivery.isTest) ||
    (eventType && delivery.eventType !== eventType) ||
    duplicate === String(delivery.duplicateOf === null) ||
    (from && atMs < Date.parse(from)) ||
    (to && atMs >= Date.parse(to)) ||
    !(isAmong('verdict') && isAmong('origin') && isAmong('forwarding'))
  if (isRuledOut) return false
  const isSpeltPlainly = [duplicate, test].every((flag) => !flag || flag === 'true' || flag === 'false')
  return isSpeltPlainly && !filter.q ? true : undefined
}
