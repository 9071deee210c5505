import type { DeliverySummary } from './delivery'
import type { DeliveryFilter } from './delivery-filter'

// What each filter means. The SQL conditions, the search index's terms and the dashboard's live list derive from this.

export type Filterable = Pick<
  DeliverySummary,
  'endpointId' | 'verdict' | 'reason' | 'eventType' | 'origin' | 'duplicateOf' | 'isTest'
>
type TextColumn = Exclude<keyof Filterable, 'duplicateOf' | 'isTest'>

interface Filter {
  /** Whether a delivery passes the filter as a URL writes it. Undefined where only the server can tell. */
  matches: (delivery: DeliverySummary, given: string) => boolean | undefined
  /** For a filter on a delivery's kind: its column in the tally, and a delivery's value in that column. */
  kind?: { column: string; read: (delivery: Filterable) => string | boolean | null }
}

/** The values of a filter that takes several. */
export function splitChoices(choices: string | undefined): string[] {
  return choices ? choices.split(',').map((choice) => choice.trim().toLowerCase()) : []
}

const equalTo = (column: TextColumn): Filter => ({
  kind: { column, read: (delivery) => delivery[column] },
  matches: (delivery, given) => delivery[column] === given,
})

const oneOf = (column: TextColumn): Filter => ({
  ...equalTo(column),
  matches: (delivery, given) => splitChoices(given).includes(delivery[column] ?? ''),
})

/** The server also takes spellings such as `1` and `no`. */
const flag = (column: string, read: (delivery: Filterable) => boolean): Filter => ({
  kind: { column, read },
  matches: (delivery, given) =>
    ['true', 'false'].includes(given) ? given === String(read(delivery)) : undefined,
})

export type FilterName = keyof DeliveryFilter

export const FILTERS: Record<FilterName, Filter> = {
  endpointId: equalTo('endpointId'),
  verdict: oneOf('verdict'),
  reason: equalTo('reason'),
  eventType: equalTo('eventType'),
  origin: oneOf('origin'),
  duplicate: flag('isDuplicate', ({ duplicateOf }) => duplicateOf !== null),
  // SQLite gives a boolean as 0 or 1.
  test: flag('isTest', ({ isTest }) => Number(isTest) === 1),
  forwarding: { matches: ({ forwarding }, given) => splitChoices(given).includes(forwarding ?? '') },
  q: { matches: () => undefined },
  match: { matches: () => true },
  // Negated, so that a time which the browser cannot parse rules nothing out.
  from: { matches: ({ receivedAt }, given) => !(Date.parse(receivedAt) < Date.parse(given)) },
  to: { matches: ({ receivedAt }, given) => !(Date.parse(receivedAt) >= Date.parse(given)) },
}

export const FILTER_NAMES = Object.keys(FILTERS) as FilterName[]

export const KIND_FILTERS = FILTER_NAMES.flatMap((name) => {
  const { kind } = FILTERS[name]
  return kind ? [{ name, ...kind }] : []
})

/** The kind filters that are set, each with the values that it lets through. */
export function chosenKinds(
  filter: DeliveryFilter,
): { name: FilterName; column: string; values: (string | boolean)[] }[] {
  return KIND_FILTERS.flatMap(({ name, column }) => {
    const given = filter[name]
    return given === undefined || given === '' ? [] : [{ name, column, values: [given].flat() }]
  })
}
