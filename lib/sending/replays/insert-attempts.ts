import type { Sql } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { sealAttempt } from './attempt-credentials'
import type { AttemptRow } from './to-attempt'

/**
 * A delivery can be deleted while its request is out. Its attempt is then dropped, without failing the others.
 * This is raw SQL because Prisma cannot lock the deliveries that remain, and it shares the job queue's commit.
 */
export async function insertAttempts(
  sql: Sql,
  { db, vault }: Runtime,
  rows: readonly AttemptRow[],
): Promise<void> {
  if (rows.length === 0) return
  const ids = rows.map(({ deliveryId }) => deliveryId)
  const hold = db.dialect === 'postgresql' ? 'FOR KEY SHARE' : ''
  const found = await sql.all<{ id: string }>(
    `SELECT "id" FROM "Delivery" WHERE "id" IN (${placeholders(ids)}) ${hold}`,
    ids,
  )
  const present = new Set(found.map(({ id }) => id))
  await sql.insert(
    'Attempt',
    rows.filter(({ deliveryId }) => present.has(deliveryId)).map((row) => sealAttempt(vault, row)),
  )
}
