import { placeholders } from '@/lib/runtime/db/placeholders'
import { collectGarbage, LARGE_BODY_BYTES } from '@/lib/runtime/process/collect-garbage'
import type { Runtime } from '@/lib/runtime/runtime'
import type { ContentRow, DeliveryRow } from './rows'

type Sized = Pick<DeliveryRow, 'id' | 'sizeBytes'>

/** Sending has a queue of its own, so that a slow app does not hold up the dashboard. */
export type BodyUse = 'reading' | 'sending' | 'inflating'

const PIECE_BYTES = 48 * 1024

/** Work on large bodies takes turns, since each needs several times its size. It must not ask for the same turn again. */
export function inTurnIfLarge<Result>(
  runtime: Runtime,
  use: BodyUse,
  sizeBytes: number,
  work: () => Promise<Result>,
): Promise<Result> {
  if (sizeBytes <= LARGE_BODY_BYTES) return work()
  const queue = runtime.once(`large bodies for ${use}`, () => ({ last: Promise.resolve() }))
  const result = queue.last.then(work)
  const forget = (): void => undefined
  queue.last = result.then(forget, forget)
  return result
}

/** PostgreSQL sends bytes as hex. In one value, a body would take seven times its size in the driver. */
async function readInPieces({ db }: Runtime, id: string): Promise<Uint8Array | undefined> {
  // The concatenation makes the server decompress the body once, and not for each piece.
  const rows = await db.query<{ piece: Uint8Array }>(
    `SELECT substr("whole", "start", ${PIECE_BYTES}) AS "piece"
     FROM (SELECT "body" || ''::bytea AS "whole" FROM "DeliveryContent" WHERE "id" = ? OFFSET 0) AS "content",
       generate_series(1, length("whole"), ${PIECE_BYTES}) AS "start"
     ORDER BY "start"`,
    [id],
  )
  return rows.length > 0 ? Buffer.concat(rows.map(({ piece }) => piece)) : undefined
}

/** Undefined if the delivery is gone. */
export async function readBody(runtime: Runtime, { id, sizeBytes }: Sized): Promise<Uint8Array | undefined> {
  if (sizeBytes > LARGE_BODY_BYTES) {
    collectGarbage()
    if (runtime.db.dialect === 'postgresql') return readInPieces(runtime, id).finally(collectGarbage)
  }
  const [found] = await runtime.db.query<Pick<ContentRow, 'body'>>(
    'SELECT "body" FROM "DeliveryContent" WHERE "id" = ?',
    [id],
  )
  return found?.body
}

/** The content of those deliveries that still exist, in no order. Only a delivery that comes alone may be large. */
export async function readContents(runtime: Runtime, rows: Sized[]): Promise<ContentRow[]> {
  const [first] = rows
  if (!first) return []
  if (rows.length === 1 && first.sizeBytes > LARGE_BODY_BYTES) {
    const where = { id: first.id }
    const content = await runtime.db.read.deliveryContent.findUnique({ where, omit: { body: true } })
    const body = await readBody(runtime, first)
    return content && body ? [{ ...content, body }] : []
  }
  const ids = rows.map(({ id }) => id)
  return runtime.db.query<ContentRow>(
    `SELECT * FROM "DeliveryContent" WHERE "id" IN (${placeholders(ids)})`,
    ids,
  )
}
