import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import { type Condition, filterSql, type IdRange, rangeSql } from './filter-sql'

/** The rest of a query for the jobs `j` in one state whose deliveries pass the filter, starting from the jobs. */
export function jobsSql(
  state: NonNullable<DeliveryFilter['forwarding']>[number],
  filter: DeliveryFilter,
  range: IdRange,
): Condition {
  const ids = rangeSql('j."deliveryId"', range)
  const rest = filterSql({ ...filter, forwarding: undefined }, range)
  // Most jobs end up delivered, so those are read in the order of their key, and only the others have an index.
  const inState =
    state === 'delivered'
      ? `j."state" || '' = 'delivered' AND EXISTS (SELECT 1 FROM "ForwardJob" WHERE "state" = 'delivered')`
      : `j."state" <> 'delivered' AND j."state" = '${state}'`
  return {
    sql: `FROM "ForwardJob" j CROSS JOIN "Delivery" d
      WHERE d."id" = j."deliveryId" AND ${inState} AND ${ids.sql} AND ${rest.sql}`,
    params: [...ids.params, ...rest.params],
  }
}
