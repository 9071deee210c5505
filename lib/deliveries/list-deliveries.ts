import type { DeliveryQuery } from '@/lib/contract/delivery-filter'
import type { Page } from '@/lib/contract/fields'
import type { ListedDelivery } from '@/lib/contract/search'
import { invalid } from '@/lib/problem'
import { toPage } from '@/lib/runtime/db/paging'
import type { Runtime } from '@/lib/runtime/runtime'
import { readAppAnswers } from './read-app-answers'
import { readExcerpts } from './search/read-excerpts'
import { selectDeliveries } from './select-deliveries'
import { toSummary } from './store/summary'
import { DELIVERY_PREFIX } from './store/to-record'

export async function listDeliveries(
  runtime: Runtime,
  { cursor, limit, expand = [], ...filter }: DeliveryQuery,
): Promise<Page<ListedDelivery>> {
  if (cursor && !cursor.startsWith(`${DELIVERY_PREFIX}_`))
    throw invalid({ path: 'cursor', message: 'Pass a nextCursor as it came' })
  const rows = await selectDeliveries(runtime, filter, { order: 'newest', after: cursor, limit: limit + 1 })
  const [answers, excerpts] = await Promise.all([
    expand.includes('answer') ? readAppAnswers(runtime, rows) : null,
    expand.includes('excerpt') ? readExcerpts(runtime, rows, filter) : null,
  ])
  return toPage(rows, limit, (row) => ({
    ...toSummary(row),
    ...(answers && { appAnswer: answers.get(row.id) ?? null }),
    ...(excerpts && { excerpt: excerpts.get(row.id) ?? null }),
  }))
}
