import { randomBytes } from 'node:crypto'
import type { Sql } from '@/lib/runtime/db/database'

const ID = 'readiness'

/** No real delivery has this `seq`, and giving one leaves no gap in theirs. */
const ROW = {
  seq: 0,
  id: ID,
  endpointId: '',
  receivedAtMs: 0,
  method: 'POST',
  sizeBytes: 0,
  origin: 'sample',
  verdict: 'unchecked',
  firstVerdict: 'unchecked',
  reason: 'no_provider',
  isTest: true,
}
const CONTENT = { id: ID, target: '', url: '', headers: '[]', isNormalised: false, checks: '[]' }

/** Takes a delivery's lock, writes its rows and takes them back. One setting stays, so that the commit needs the disk. */
export async function writeProbe(sql: Sql, sizeBytes: number): Promise<void> {
  // Random, since PostgreSQL would compress anything else.
  const body = randomBytes(sizeBytes)
  await sql.lock('deliveries')
  await sql.script('SAVEPOINT probe')
  await sql.insert('Delivery', [ROW])
  await sql.insert('DeliveryContent', [{ ...CONTENT, body }])
  await sql.script('ROLLBACK TO SAVEPOINT probe')
  await sql.run(
    'INSERT INTO "Setting" ("name", "value") VALUES (?, ?) ON CONFLICT ("name") DO UPDATE SET "value" = excluded."value"',
    [ID, body.toString('base64')],
  )
}
