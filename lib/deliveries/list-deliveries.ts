import type { DeliverySummary } from '@/lib/contract/delivery'
import type { DeliveryQuery } from '@/lib/contract/delivery-filter'
import type { Page } from '@/lib/contract/fields'
import { invalid } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { selectDeliveries } from './select-deliveries'
import { toSummary } from './store/summary'
import { DELIVERY_PREFIX } from './store/to-record'

export async function listDeliveries(
  runtime: Runtime,
  { cursor, limit, ...filter }: DeliveryQuery,
): Promise<Page<DeliverySummary>> {
  if (cursor && !cursor.startsWith(`${DELIVERY_PREFIX}_`))
    throw invalid({ path: 'cursor', message: 'Pass a nextCursor as it came' })
  const rows = await selectDeliveries(runtime, filter, { order: 'newest', after: cursor, limit: limit + 1 })
  const data = rows.slice(0, limit).map(toSummary)
  return { data, nextCursor: rows.length > limit ? (data.at(-1)?.id ?? null) : null }
}
