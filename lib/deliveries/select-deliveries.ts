import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Slice } from './filter/filter-sql'
import { selectIds, walkIds } from './select-ids'
import { SELECT_SUMMARY, type SummaryRow } from './store/summary'

/** In the order of `ids`, without those that are gone. */
export async function summariesOf({ db }: Runtime, ids: readonly string[]): Promise<SummaryRow[]> {
  if (ids.length === 0) return []
  const rows = await db.query<SummaryRow>(`${SELECT_SUMMARY} WHERE d."id" IN (${placeholders(ids)})`, ids)
  const byId = new Map(rows.map((row) => [row.id, row]))
  return ids.flatMap((id) => byId.get(id) ?? [])
}

export async function selectDeliveries(
  runtime: Runtime,
  filter: DeliveryFilter,
  slice: Slice,
): Promise<SummaryRow[]> {
  const ids = await selectIds(runtime, filter, slice)
  const rows = await summariesOf(runtime, ids)
  if (rows.length === ids.length) return rows
  // Callers take a short slice for the last, so one that a deletion has just thinned is filled up.
  const rest = { ...slice, after: ids.at(-1), limit: slice.limit - rows.length }
  return [...rows, ...(await selectDeliveries(runtime, filter, rest))]
}

/** Everything that matches, oldest first, a slice at a time. */
export async function* walkDeliveries(
  runtime: Runtime,
  filter: DeliveryFilter,
  limit = 200,
): AsyncGenerator<SummaryRow[]> {
  for await (const ids of walkIds(runtime, filter, { order: 'oldest', limit })) {
    const rows = await summariesOf(runtime, ids)
    if (rows.length > 0) yield rows
  }
}
