import type { AttemptView } from '@/lib/contract/replay'
import type { AppAnswer } from '@/lib/contract/search'
import type { RowOf } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'

const ERROR_BYTES = 300

type Row = Pick<RowOf<'Attempt'>, 'deliveryId' | 'acknowledged' | 'detail'> & { bodyStart: Uint8Array | null }

function toAnswer({ acknowledged, detail, bodyStart }: Row): AppAnswer {
  const { status, error } = JSON.parse(detail) as Pick<AttemptView, 'status' | 'error'>
  if (acknowledged) return { status, acknowledged: true, error: '' }
  // As a stream, so that a character which the limit cuts in two is left out.
  const text = new TextDecoder().decode(bodyStart ?? undefined, { stream: true })
  return { status, acknowledged: false, error: error ?? text.trim() }
}

/** By delivery id. A replay does not count, since it may have gone to any URL. */
export async function readAppAnswers(
  { db }: Runtime,
  deliveries: { id: string }[],
): Promise<Map<string, AppAnswer>> {
  if (deliveries.length === 0) return new Map()
  const ids = deliveries.map(({ id }) => id)
  const rows = await db.query<Row>(
    `SELECT "deliveryId", "acknowledged", "detail", substr("responseBody", 1, ${ERROR_BYTES}) AS "bodyStart"
     FROM "Attempt" WHERE "id" IN (
       SELECT MAX("id") FROM "Attempt" WHERE "deliveryId" IN (${placeholders(ids)}) AND "kind" IN ('forward', 'listen')
       GROUP BY "deliveryId")`,
    ids,
  )
  return new Map(rows.map((row) => [row.deliveryId, toAnswer(row)]))
}
