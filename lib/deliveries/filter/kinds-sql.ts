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

const kindsOf = (filter: DeliveryFilter): Condition => {
  const { sql, params } = tallySql(filter)
  return { sql: `SELECT DISTINCT "kind" FROM (${sql}) t`, params }
}

/** The deliveries of the kind `k`. Given a plain `=`, PostgreSQL may walk all ids in the hope of meeting enough. */
function ofKind(dialect: Dialect, filter: DeliveryFilter, range: IdRange): Condition {
  const isKind = dialect === 'sqlite' ? 'd."kind" = k."kind"' : 'd."kind" = ANY (ARRAY[k."kind"])'
  const { sql, params } = allOf(rangeSql('d."id"', range), forwardingSql(filter))
  return { sql: `FROM "DeliveryKind" d WHERE ${isKind} AND ${sql}`, params }
}

/**
 * A query for the ids of a slice. The tally knows which kinds pass the filter, and the index has each kind in order,
 * so this merges the first few of each and never reads a delivery that does not match.
 */
export function idsByKindSql(dialect: Dialect, filter: DeliveryFilter, slice: Slice): Condition {
  const [kinds, rows] = [kindsOf(filter), ofKind(dialect, filter, idRange(filter, slice))]
  const direction = directionOf(slice)
  // PostgreSQL needs the kind here to see that the index is in order. SQLite would sort because of it.
  const byKind = dialect === 'sqlite' ? '' : `d."kind" ${direction},`
  const first = (column: string, limit: number): string =>
    `(SELECT d."${column}" ${rows.sql} ORDER BY ${byKind} d."id" ${direction} LIMIT ${limit})`
  const leading = `SELECT "kind", ${first('id', 1)} AS "head" FROM (${kinds.sql}) k
    ORDER BY 2 ${direction} NULLS LAST LIMIT ${slice.limit}`
  const each =
    dialect === 'sqlite'
      ? `"Delivery" x WHERE x."seq" IN ${first('seq', slice.limit)}`
      : `LATERAL ${first('id', slice.limit)} x`
  return {
    sql: `SELECT x."id" FROM (${leading}) k CROSS JOIN ${each} ORDER BY x."id" ${direction} LIMIT ${slice.limit}`,
    params: [...rows.params, ...kinds.params, ...rows.params],
  }
}

/** A query that counts by reading the index. */
export function countByKindSql(dialect: Dialect, filter: DeliveryFilter, range: IdRange): Condition {
  const [kinds, rows] = [kindsOf(filter), ofKind(dialect, filter, range)]
  return {
    sql: `SELECT SUM((SELECT COUNT(*) ${rows.sql})) AS "count" FROM (${kinds.sql}) k`,
    params: [...rows.params, ...kinds.params],
  }
}
