import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { Dialect } from '@/lib/runtime/db/database'
import {
  allOf,
  type Condition,
  directionOf,
  forwardingSql,
  type IdRange,
  idRange,
  rangeSql,
  type Slice,
} from './filter-sql'
import { tallySql } from './tally-sql'

/** A query for the kinds that pass the filter. A kind is one combination of the tally's columns. */
function matchingKinds(filter: DeliveryFilter): Condition {
  const { sql, params } = tallySql(filter)
  return { sql: `SELECT DISTINCT "kind" FROM (${sql}) t`, params }
}

/** The FROM and WHERE for the deliveries of the kind `k`. */
function deliveriesOfKind(dialect: Dialect, filter: DeliveryFilter, range: IdRange): Condition {
  // With a plain `=`, PostgreSQL may ignore the index on kinds and scan every id in order.
  const isKind = dialect === 'sqlite' ? 'd."kind" = k."kind"' : 'd."kind" = ANY (ARRAY[k."kind"])'
  const { sql, params } = allOf(rangeSql('d."id"', range), forwardingSql(filter))
  return { sql: `FROM "DeliveryKind" d WHERE ${isKind} AND ${sql}`, params }
}

/**
 * A query for the ids of a slice. The tally knows which kinds pass the filter, and the index has each kind in order,
 * so this merges the first few of each and never reads a delivery that does not match.
 */
export function idsByKindSql(dialect: Dialect, filter: DeliveryFilter, slice: Slice): Condition {
  const kinds = matchingKinds(filter)
  const deliveries = deliveriesOfKind(dialect, filter, idRange(filter, slice))
  const direction = directionOf(slice)
  const { limit } = slice
  // PostgreSQL needs the kind here to see that the index is in order. SQLite would sort because of it.
  const order = dialect === 'sqlite' ? `d."id" ${direction}` : `d."kind" ${direction}, d."id" ${direction}`
  const ofKindInOrder = `${deliveries.sql} ORDER BY ${order}`

  // A slice of n deliveries can only draw on the n kinds whose first delivery comes first.
  const leadingKinds = `SELECT "kind", (SELECT d."id" ${ofKindInOrder} LIMIT 1) AS "firstId"
    FROM (${kinds.sql}) k ORDER BY "firstId" ${direction} NULLS LAST LIMIT ${limit}`
  // SQLite has no LATERAL join.
  const firstOfEach =
    dialect === 'sqlite'
      ? `"Delivery" x WHERE x."seq" IN (SELECT d."seq" ${ofKindInOrder} LIMIT ${limit})`
      : `LATERAL (SELECT d."id" ${ofKindInOrder} LIMIT ${limit}) x`
  return {
    sql: `SELECT x."id" FROM (${leadingKinds}) k CROSS JOIN ${firstOfEach} ORDER BY x."id" ${direction} LIMIT ${limit}`,
    params: [...deliveries.params, ...kinds.params, ...deliveries.params],
  }
}

/** A query that counts by reading the index. */
export function countByKindSql(dialect: Dialect, filter: DeliveryFilter, range: IdRange): Condition {
  const kinds = matchingKinds(filter)
  const deliveries = deliveriesOfKind(dialect, filter, range)
  return {
    sql: `SELECT SUM((SELECT COUNT(*) ${deliveries.sql})) AS "count" FROM (${kinds.sql}) k`,
    params: [...deliveries.params, ...kinds.params],
  }
}
