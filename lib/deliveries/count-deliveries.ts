import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { Runtime } from '@/lib/runtime/runtime'
import { countKinds } from './filter/count-kinds'
import { idRange } from './filter/filter-sql'
import { jobsSql } from './filter/jobs-sql'
import { countMatches } from './search/search'

export async function countDeliveries(
  runtime: Runtime,
  filter: DeliveryFilter,
  atMost = Number.MAX_SAFE_INTEGER,
): Promise<number> {
  if (filter.q) return countMatches(runtime, filter, atMost)
  const ofKinds = Math.min(await countKinds(runtime, filter), atMost)
  if (!filter.forwarding || ofKinds === 0) return ofKinds
  let count = 0
  for (const state of new Set(filter.forwarding)) {
    const { sql, params } = jobsSql(state, filter, idRange(filter))
    const [row] = await runtime.db.query<{ count: number }>(
      `SELECT COUNT(*) AS "count" FROM (SELECT 1 ${sql} LIMIT ${ofKinds - count}) t`,
      params,
    )
    count += row?.count ?? 0
  }
  return count
}
