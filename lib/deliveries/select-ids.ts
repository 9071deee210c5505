import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { countKinds } from './filter/count-kinds'
import {
  type Condition,
  directionOf,
  filterSql,
  firstOf,
  idRange,
  rangeSql,
  type Slice,
} from './filter/filter-sql'
import { jobsSql } from './filter/jobs-sql'
import { idsByKindSql } from './filter/kinds-sql'
import { findMatches } from './search/search'

/** A filter that passes one delivery in this many is served by reading them in order. */
const DENSE = 12
const FEW_JOBS = 10_000

const firstIds = (column: string, { sql, params }: Condition, slice: Slice): Condition => ({
  sql: `SELECT ${column} AS "id" ${sql} ORDER BY ${column} ${directionOf(slice)} LIMIT ${slice.limit}`,
  params,
})

/** The matches among the next deliveries in order, of which it reads a bounded number. */
function nearbySql(filter: DeliveryFilter, slice: Slice): Condition {
  const range = rangeSql('"id"', idRange(filter, slice))
  const passes = filterSql(filter, idRange({}))
  const sql = `FROM (
    SELECT "id", "endpointId", "verdict", "reason", "eventType", "origin", "duplicateOf", "isTest" FROM "Delivery"
    WHERE ${range.sql} ORDER BY "id" ${directionOf(slice)} LIMIT ${DENSE * Math.max(slice.limit, 10)}
  ) d WHERE ${passes.sql}`
  return firstIds('d."id"', { sql, params: [...range.params, ...passes.params] }, slice)
}

/** No index has both a delivery's kind and its job, so the query starts from the side that has fewer. */
async function startsFromJobs(runtime: Runtime, filter: DeliveryFilter, states: string[]): Promise<boolean> {
  const [[jobs], matching, all] = await Promise.all([
    runtime.db.query<{ count: number }>(
      `SELECT COUNT(*) AS "count" FROM (SELECT 1 FROM "ForwardJob" WHERE "state" IN (${placeholders(states)}) LIMIT ${FEW_JOBS}) t`,
      states,
    ),
    countKinds(runtime, filter),
    countKinds(runtime, { from: filter.from, to: filter.to }),
  ])
  return (jobs?.count ?? 0) < Math.min(FEW_JOBS, matching) || matching > all / 2
}

/** The ids of one slice of what matches, in order. */
export async function selectIds(runtime: Runtime, filter: DeliveryFilter, slice: Slice): Promise<string[]> {
  if (filter.q) return findMatches(runtime, filter, slice)
  const idsOf = async ({ sql, params }: Condition): Promise<string[]> =>
    (await runtime.db.query<{ id: string }>(sql, params)).map(({ id }) => id)

  const nearby = await idsOf(nearbySql(filter, slice))
  if (nearby.length === slice.limit) return nearby
  const states = [...new Set(filter.forwarding)]
  if (states.length === 0 || !(await startsFromJobs(runtime, filter, states))) {
    return idsOf(idsByKindSql(runtime.db.dialect, filter, slice))
  }
  const queries = states.map((state) =>
    firstIds('j."deliveryId"', jobsSql(state, filter, idRange(filter, slice)), slice),
  )
  return firstOf((await Promise.all(queries.map(idsOf))).flat(), slice)
}

/** Every id that matches, a slice at a time. */
export async function* walkIds(
  runtime: Runtime,
  filter: DeliveryFilter,
  slice: Slice,
): AsyncGenerator<string[]> {
  let ids = await selectIds(runtime, filter, slice)
  while (ids.length > 0) {
    yield ids
    ids = await selectIds(runtime, filter, { ...slice, after: ids.at(-1) })
  }
}
