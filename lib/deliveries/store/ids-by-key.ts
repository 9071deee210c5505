import type { Dialect } from '@/lib/runtime/db/database'

/**
 * Senders' ids are random, so in a plain index each delivery would rewrite a page of its own at commit. On SQLite these
 * indexes therefore start with the delivery's block of 512, and a look-up asks each block.
 */
const IN_ANY_BLOCK = `"seq" / 512 IN (
  WITH RECURSIVE blocks(n) AS (
    SELECT (SELECT MIN("seq") FROM "Delivery") / 512
    UNION ALL SELECT n + 1 FROM blocks WHERE n < (SELECT MAX("seq") FROM "Delivery") / 512
  ) SELECT n FROM blocks)`

/** The start of a subquery for ids. Go on with ` = ?` or ` IN (…)`. */
export function idsByKey(dialect: Dialect, column: 'eventId' | 'objectId'): string {
  const from =
    dialect === 'sqlite' ? `INDEXED BY "Delivery_${column}_lookup" WHERE ${IN_ANY_BLOCK} AND` : 'WHERE'
  return `SELECT "id" FROM "Delivery" ${from} "${column}"`
}
