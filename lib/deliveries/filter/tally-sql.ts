import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import { DAY_MS, HOUR_MS, MINUTE_MS } from '@/lib/time'
import { type Condition, kindSql } from './filter-sql'

/** One span that holds every delivery. */
export const ALL_TIME_MS = 10_000_000 * DAY_MS
/** As in the view TallySpan, longest first. */
export const SPANS_MS = [ALL_TIME_MS, DAY_MS, HOUR_MS, MINUTE_MS]

export const KIND_COLUMNS =
  '"kind", "endpointId", "verdict", "reason", "origin", "isTest", "isDuplicate", "eventType"'

/** Whole spans of one length. `toMs` is exclusive. */
export interface Stretch {
  spanMs: number
  fromMs: number
  toMs: number
}

const EVER: Stretch = { spanMs: ALL_TIME_MS, fromMs: 0, toMs: ALL_TIME_MS }

/** The fewest spans that cover a time, whose ends are whole minutes. */
export function stretchesOf(fromMs: number, toMs: number, spansMs = SPANS_MS): Stretch[] {
  const [spanMs, ...shorter] = spansMs
  if (spanMs === undefined || fromMs >= toMs) return []
  const startMs = Math.ceil(fromMs / spanMs) * spanMs
  const endMs = Math.floor(toMs / spanMs) * spanMs
  if (startMs >= endMs) return stretchesOf(fromMs, toMs, shorter)
  return [
    ...stretchesOf(fromMs, startMs, shorter),
    { spanMs, fromMs: startMs, toMs: endMs },
    ...stretchesOf(endMs, toMs, shorter),
  ]
}

/**
 * A query for rows of `atMs`, a kind and `count`, over adjoining stretches. It adds the deliveries past the mark
 * in the same statement, so its sums are exact however far the tally has come.
 */
export function tallySql(filter: DeliveryFilter, stretches: Stretch[] = [EVER]): Condition {
  const kinds = kindSql(filter)
  const counted = stretches.map(
    () => `SELECT "atMs", ${KIND_COLUMNS}, "count" FROM "Tally" d
      WHERE "spanMs" = ? AND "atMs" >= ? AND "atMs" < ? AND ${kinds.sql}`,
  )
  // With both ends given and the CTE as a fence, either planner reads just the end of the table.
  return {
    sql: `WITH uncounted AS MATERIALIZED (
        SELECT "receivedAtMs" AS "atMs", ${KIND_COLUMNS}, 1 AS "count" FROM "DeliveryKind"
        WHERE "seq" > (SELECT "seq" FROM "TallyMark") AND "seq" <= (SELECT MAX("seq") FROM "Delivery"))
      ${counted.join(' UNION ALL ')}
      UNION ALL SELECT * FROM uncounted d WHERE "atMs" >= ? AND "atMs" < ? AND ${kinds.sql}`,
    params: [
      ...stretches.flatMap(({ spanMs, fromMs, toMs }) => [spanMs, fromMs, toMs, ...kinds.params]),
      stretches[0]?.fromMs ?? 0,
      stretches.at(-1)?.toMs ?? 0,
      ...kinds.params,
    ],
  }
}
