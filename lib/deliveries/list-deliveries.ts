import type { DeliverySummary } from '@/lib/contract/delivery'
import type { DeliveryQuery } from '@/lib/contract/delivery-filter'
import type { Page } from '@/lib/contract/fields'
import { invalid } from '@/lib/problem'
import { toPage } from '@/lib/runtime/db/paging'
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
  return toPage(rows, limit, toSummary)
}
