import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import { idFloor } from '@/lib/ids'
import type { Runtime } from '@/lib/runtime/runtime'
import { MINUTE_MS } from '@/lib/time'
import { DELIVERY_PREFIX } from '../store/to-record'
import type { Condition } from './filter-sql'
import { countByKindSql } from './kinds-sql'
import { ALL_TIME_MS, stretchesOf, tallySql } from './tally-sql'

/** Counts without regard to text and forwarding: whole minutes from the tally, and the odd ends from the index. */
export async function countKinds({ db }: Runtime, given: DeliveryFilter): Promise<number> {
  const filter = { ...given, forwarding: undefined }
  const fromMs = Math.max(filter.from ? Date.parse(filter.from) : 0, 0)
  const toMs = filter.to ? Date.parse(filter.to) : ALL_TIME_MS
  const startMs = Math.min(Math.ceil(fromMs / MINUTE_MS) * MINUTE_MS, toMs)
  const endMs = Math.max(Math.floor(toMs / MINUTE_MS) * MINUTE_MS, startMs)

  const queries: Condition[] = []
  for (const [aMs, bMs] of [
    [fromMs, startMs],
    [endMs, toMs],
  ] as const) {
    const range = { above: idFloor(DELIVERY_PREFIX, aMs), below: idFloor(DELIVERY_PREFIX, bMs) }
    if (aMs < bMs) queries.push(countByKindSql(db.dialect, filter, range))
  }
  if (startMs < endMs) {
    const { sql, params } = tallySql(filter, stretchesOf(startMs, endMs))
    queries.push({ sql: `SELECT SUM("count") AS "count" FROM (${sql}) t`, params })
  }
  const results = await Promise.all(
    queries.map(({ sql, params }) => db.query<{ count: number | null }>(sql, params)),
  )
  return results.flat().reduce((sum, { count }) => sum + (count ?? 0), 0)
}
