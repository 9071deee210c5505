import type { SqlValue } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Provider } from '@/lib/signatures/providers/provider'
import { retryWindowMs } from '@/lib/signatures/providers/retries'
import { hasClaimed } from '../store/claim-events'
import { idsByKey } from '../store/ids-by-key'
import type { DeliveryRow } from '../store/rows'
import { SELECT_SUMMARY, type SummaryRow } from '../store/summary'

export interface Related {
  /** The latest ones, oldest first. */
  rows: SummaryRow[]
  total: number
}

const MAX_ATTEMPTS = 200
const MAX_OBJECT_DELIVERIES = 500

/** The ids come from a subquery, so that the planner takes their index and not the endpoint's, which may list millions. */
async function selectAmong(
  { db }: Runtime,
  { endpointId, origin }: DeliveryRow,
  ids: { sql: string; params: SqlValue[] },
  limit: number,
): Promise<Related> {
  const where = `WHERE d."id" IN (${ids.sql}) AND d."endpointId" = ? AND d."origin" = ?`
  const params = [...ids.params, endpointId, origin]
  const rows = await db.query<SummaryRow>(
    `${SELECT_SUMMARY} ${where} ORDER BY d."id" DESC LIMIT ${limit}`,
    params,
  )
  const [counted] =
    rows.length < limit
      ? []
      : await db.query<{ total: number }>(`SELECT COUNT(*) AS "total" FROM "Delivery" d ${where}`, params)
  return { rows: rows.reverse(), total: Number(counted?.total ?? rows.length) }
}

/**
 * Every delivery of the same event. Between valid, live ones the claims have decided. Any other is an attempt if it
 * has the same id and content, or without an id the same content within the provider's retry window.
 */
export function selectAttempts(runtime: Runtime, provider: Provider, row: DeliveryRow): Promise<Related> {
  const { dialect } = runtime.db
  const windowMs = retryWindowMs(provider)
  const alike =
    row.eventId === null
      ? {
          sql: `SELECT "id" FROM "Delivery" WHERE "eventId" IS NULL AND "contentHash" = ?
            AND ABS("receivedAtMs" - ?) <= ?`,
          params: [row.contentHash, row.receivedAtMs, windowMs],
        }
      : {
          // Without a hash on either side, the id decides.
          sql: `${idsByKey(dialect, 'eventId')} = ? AND COALESCE("contentHash" = ?, TRUE)`,
          params: [row.eventId, row.contentHash],
        }
  const firstId = row.duplicateOf ?? row.id
  const sql = `SELECT "id" FROM "Delivery" WHERE "id" IN (?, ?)
    UNION SELECT "id" FROM "Delivery" WHERE "duplicateOf" = ?
    UNION ${alike.sql} ${hasClaimed(row) ? `AND "verdict" <> 'valid'` : ''}`
  const params = [row.id, firstId, firstId, ...alike.params]
  return selectAmong(runtime, row, { sql, params }, MAX_ATTEMPTS)
}

export function selectAboutObject(runtime: Runtime, row: DeliveryRow): Promise<Related> {
  return selectAmong(
    runtime,
    row,
    { sql: `${idsByKey(runtime.db.dialect, 'objectId')} = ?`, params: [row.objectId] },
    MAX_OBJECT_DELIVERIES,
  )
}
