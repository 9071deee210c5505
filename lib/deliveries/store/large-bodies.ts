import { setTimeout as sleep } from 'node:timers/promises'
import { placeholders } from '@/lib/runtime/db/placeholders'
import { collectGarbage, LARGE_BODY_BYTES } from '@/lib/runtime/process/collect-garbage'
import type { Runtime } from '@/lib/runtime/runtime'
import type { ContentRow, DeliveryRow } from './rows'

type Sized = Pick<DeliveryRow, 'id' | 'sizeBytes'>

export type BodyUse = 'reading' | 'sending'

const PIECE_BYTES = 48 * 1024
/** By then a request has been built, and only waits for the app. */
const SENDING_TURN_MS = 3000

function enqueue<Result>(runtime: Runtime, use: BodyUse, work: () => Promise<Result>): Promise<Result> {
  const queue = runtime.once(`large bodies for ${use}`, () => ({ last: Promise.resolve() }))
  const result = queue.last.then(work)
  const forget = (): void => undefined
  queue.last = result.then(forget, forget)
  return result
}

/** A slow app holds up other large requests to apps, but not the dashboard. */
function sendInTurn<Result>(runtime: Runtime, work: () => Promise<Result>): Promise<Result> {
  return enqueue(runtime, 'sending', async () => {
    const { result } = await enqueue(runtime, 'reading', async () => {
      const started = work()
      await Promise.race([Promise.allSettled([started]), sleep(SENDING_TURN_MS, null, { ref: false })])
      return { result: started }
    })
    return result
  })
}

/** Work on large bodies takes turns, since each needs several times its size. It must not ask for another turn. */
export function inTurnIfLarge<Result>(
  runtime: Runtime,
  use: BodyUse,
  sizeBytes: number,
  work: () => Promise<Result>,
): Promise<Result> {
  if (sizeBytes <= LARGE_BODY_BYTES) return work()
  return use === 'sending' ? sendInTurn(runtime, work) : enqueue(runtime, use, work)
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
