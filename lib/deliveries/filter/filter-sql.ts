import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import { chosenKinds } from '@/lib/contract/filters'
import { idFloor } from '@/lib/ids'
import type { SqlValue } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import { DELIVERY_PREFIX } from '../store/to-record'

export interface Condition {
  sql: string
  params: SqlValue[]
}

export interface Slice {
  order: 'newest' | 'oldest'
  /** The id of the last row of the slice before. */
  after?: string
  limit: number
}

/** Both ends are exclusive. */
export interface IdRange {
  above: string
  below: string
}

export const directionOf = ({ order }: Slice): string => (order === 'newest' ? 'DESC' : 'ASC')

export function allOf(...conditions: (Condition | false | undefined)[]): Condition {
  const given = conditions.filter((condition) => typeof condition === 'object')
  return {
    sql: given.map(({ sql }) => sql).join(' AND ') || 'TRUE',
    params: given.flatMap(({ params }) => params),
  }
}

const oneOf = (column: string, values: SqlValue[]): Condition => ({
  sql: `${column} IN (${placeholders(values)})`,
  params: values,
})

const OF_LIVE_ENDPOINT: Condition = {
  sql: 'd."endpointId" NOT IN (SELECT "id" FROM "Endpoint" WHERE "deletedAtMs" IS NOT NULL)',
  params: [],
}

/** The kind filters as a condition on `d`, a row of the tally. `computed` has SQL for columns that `d` lacks. */
export function kindSql(filter: DeliveryFilter, computed: Record<string, string> = {}): Condition {
  const chosen = chosenKinds(filter).map(({ column, values }) =>
    oneOf(computed[column] ?? `d."${column}"`, values),
  )
  return allOf(OF_LIVE_ENDPOINT, ...chosen)
}

/** The ids that the filter's times and the slice's cursor leave. */
export function idRange({ from, to }: DeliveryFilter, { order, after }: Partial<Slice> = {}): IdRange {
  const above = idFloor(DELIVERY_PREFIX, from ? Date.parse(from) : 0)
  const below = idFloor(DELIVERY_PREFIX, to ? Date.parse(to) : Infinity)
  if (!after) return { above, below }
  return order === 'newest'
    ? { above, below: after < below ? after : below }
    : { above: after > above ? after : above, below }
}

/** An open end is left out: without statistics, PostgreSQL assumes that a range with two ends has very few rows. */
export function rangeSql(column: string, { above, below }: IdRange): Condition {
  const open = idRange({})
  return allOf(
    above > open.above && { sql: `${column} > ?`, params: [above] },
    below < open.below && { sql: `${column} < ?`, params: [below] },
  )
}

/** A look-up by key for each row, so that no planner starts from the jobs. */
export const forwardingSql = ({ forwarding }: DeliveryFilter): Condition | undefined =>
  forwarding && oneOf('(SELECT "state" FROM "ForwardJob" WHERE "deliveryId" = d."id")', forwarding)

/** The filter, apart from its search text, as a condition on the delivery `d`. */
export function filterSql(filter: DeliveryFilter, range = idRange(filter)): Condition {
  return allOf(
    kindSql(filter, { isDuplicate: '(d."duplicateOf" IS NOT NULL)' }),
    rangeSql('d."id"', range),
    forwardingSql(filter),
  )
}

/** Sorts ids and keeps as many as the slice takes. */
export function firstOf(ids: string[], { order, limit }: Slice): string[] {
  const sorted = ids.toSorted()
  return (order === 'newest' ? sorted.reverse() : sorted).slice(0, limit)
}
