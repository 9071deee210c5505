import type { Sql } from '../db/database'
import type { Prisma } from '../db/generated/sqlite/client/client'
import type { Vault } from './vault'

export interface SealedColumn {
  table: Prisma.ModelName
  column: string
  /** What `key reset` does: delete the row, or set the column to null. */
  withoutKey: 'deleteRow' | 'clear'
  /** What the values are, in the plural, for the report of `key reset`. */
  holds: string
}

/**
 * Every column that the vault seals, each with its row's `id` as the context. A change of key covers these and no
 * others. Name such a column `sealed…`: a test fails until it is listed here.
 */
export const SEALED_COLUMNS: SealedColumn[] = [
  { table: 'Secret', column: 'sealed', withoutKey: 'deleteRow', holds: 'secrets' },
  { table: 'AlertChannel', column: 'sealed', withoutKey: 'deleteRow', holds: 'alert channels' },
  { table: 'Endpoint', column: 'sealedSettings', withoutKey: 'clear', holds: 'forward URLs’ credentials' },
  { table: 'Endpoint', column: 'sealedReplayUrl', withoutKey: 'clear', holds: 'replay URLs’ credentials' },
  { table: 'Endpoint', column: 'sealedDeclared', withoutKey: 'clear', holds: 'config file records' },
  {
    table: 'DeliveryContent',
    column: 'sealedHeaders',
    withoutKey: 'clear',
    holds: 'deliveries’ credentials',
  },
  { table: 'Attempt', column: 'sealedDetail', withoutKey: 'clear', holds: 'attempts’ credentials' },
  { table: 'BulkReplay', column: 'sealedUrl', withoutKey: 'clear', holds: 'bulk replays’ credentials' },
]

const SLICE = 1000

type Change = (id: string, sealed: string) => Promise<unknown>

/** Gives how many values there were. */
async function changeEach(sql: Sql, { table, column }: SealedColumn, change: Change): Promise<number> {
  let count = 0
  let after = ''
  for (;;) {
    const rows = await sql.all<{ id: string; sealed: string }>(
      `SELECT "id", "${column}" AS "sealed" FROM "${table}"
       WHERE "id" > ? AND "${column}" IS NOT NULL ORDER BY "id" LIMIT ?`,
      [after, SLICE],
    )
    if (rows.length === 0) return count
    for (const { id, sealed } of rows) {
      await change(id, sealed)
      after = id
    }
    count += rows.length
  }
}

export function resealColumn(sql: Sql, place: SealedColumn, old: Vault, next: Vault): Promise<number> {
  const update = `UPDATE "${place.table}" SET "${place.column}" = ? WHERE "id" = ?`
  return changeEach(sql, place, (id, sealed) => sql.run(update, [next.seal(old.open(sealed, id), id), id]))
}

export function dropColumnValues(sql: Sql, place: SealedColumn): Promise<number> {
  const drop =
    place.withoutKey === 'deleteRow'
      ? `DELETE FROM "${place.table}"`
      : `UPDATE "${place.table}" SET "${place.column}" = NULL`
  return changeEach(sql, place, (id) => sql.run(`${drop} WHERE "id" = ?`, [id]))
}
