import type { Sql } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import type { DeliveryRow } from './rows'
import { SELECT_SUMMARY, type SummaryRow } from './summary'

export type TurnedValidRow = SummaryRow & { turnedValidAtMs: number }

const LATEST = 'SELECT MAX("turnedValidAtMs") AS "atMs" FROM "Delivery" WHERE "turnedValidAtMs" IS NOT NULL'

/** Stamps those that failed on arrival and are valid for the first time. The caller holds the `deliveries` lock. */
export async function noteTurnedValid(sql: Sql, rows: readonly DeliveryRow[]): Promise<void> {
  const turned = rows.filter(({ verdict, firstVerdict }) => verdict === 'valid' && firstVerdict !== 'valid')
  if (turned.length === 0) return
  const [latest] = await sql.all<{ atMs: number | null }>(LATEST)
  const firstMs = Math.max(Date.now(), (latest?.atMs ?? 0) + 1)
  for (const [index, { id }] of turned.entries()) {
    await sql.run('UPDATE "Delivery" SET "turnedValidAtMs" = COALESCE("turnedValidAtMs", ?) WHERE "id" = ?', [
      firstMs + index,
      id,
    ])
  }
}

export async function latestTurnedValid({ db }: Runtime): Promise<number> {
  const [latest] = await db.query<{ atMs: number | null }>(LATEST)
  return latest?.atMs ?? 0
}

/** Of every endpoint, in the order in which they turned valid. */
export function listTurnedValid({ db }: Runtime, afterMs: number, limit: number): Promise<TurnedValidRow[]> {
  return db.query(`${SELECT_SUMMARY} WHERE d."turnedValidAtMs" > ? ORDER BY d."turnedValidAtMs" LIMIT ?`, [
    afterMs,
    limit,
  ])
}
