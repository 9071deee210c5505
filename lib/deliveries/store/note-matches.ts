import type { Sql } from '@/lib/runtime/db/database'
import type { DeliveryRow } from './rows'

/** Only live deliveries count, since the user asks whether the provider still signs with a secret. */
export async function noteMatches(sql: Sql, rows: readonly DeliveryRow[]): Promise<void> {
  const latest = new Map<string, number>()
  for (const { secretId, origin, receivedAtMs } of rows) {
    if (secretId && origin === 'live') latest.set(secretId, Math.max(receivedAtMs, latest.get(secretId) ?? 0))
  }
  for (const [id, atMs] of latest) {
    await sql.run(
      'UPDATE "Secret" SET "lastMatchedAtMs" = ? WHERE "id" = ? AND COALESCE("lastMatchedAtMs", 0) < ?',
      [atMs, id, atMs],
    )
  }
}
