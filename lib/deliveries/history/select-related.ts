import type { SqlValue } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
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

/** Every delivery of the same event: by its id or, where a provider's ids change, by the duplicate marks. */
export function selectAttempts(runtime: Runtime, row: DeliveryRow): Promise<Related> {
  const firstId = row.duplicateOf ?? row.id
  const sql = `SELECT "id" FROM "Delivery" WHERE "id" IN (?, ?)
    UNION ${idsByKey(runtime.db.dialect, 'eventId')} IN (?, (SELECT "eventId" FROM "Delivery" WHERE "id" = ?))
    UNION ${idsByKey(runtime.db.dialect, 'objectId')} = ? AND "duplicateOf" = ?`
  const params = [row.id, firstId, row.eventId, firstId, row.objectId, firstId]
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
