import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { Page } from '@/lib/contract/fields'
import type { EventTypeView } from '@/lib/contract/search'
import type { Runtime } from '@/lib/runtime/runtime'
import { tallySql } from '../filter/tally-sql'

/** Senders choose the types, so there may be any number. */
const MAX_TYPES = 500

export async function listEventTypes({ db }: Runtime, filter: DeliveryFilter): Promise<Page<EventTypeView>> {
  const { sql, params } = tallySql(filter)
  const data = await db.query<EventTypeView>(
    `SELECT "eventType", SUM("count") AS "count" FROM (${sql}) t WHERE "eventType" <> ''
     GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ${MAX_TYPES}`,
    params,
  )
  return { data, nextCursor: null }
}
