import type { CursorQuery, CursorView } from '@/lib/contract/listening'
import { DELIVERY_PREFIX } from '@/lib/deliveries/store/to-record'
import { latestTurnedValid } from '@/lib/deliveries/store/turned-valid'
import { latestSeq } from '@/lib/deliveries/stream-events'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { idFloor } from '@/lib/ids'
import type { Runtime } from '@/lib/runtime/runtime'
import { iso } from '@/lib/time'

/** A database restored from a backup gives out the same sequence numbers again, to later deliveries. */
async function isOutdated(
  { db }: Runtime,
  cursor: number,
  afterMs: number,
  latest: number,
): Promise<boolean> {
  if (cursor > latest) return true
  const [row] = await db.query<{ receivedAtMs: number }>(
    'SELECT "receivedAtMs" FROM "Delivery" WHERE "seq" = ?',
    [cursor],
  )
  return row !== undefined && row.receivedAtMs > afterMs
}

async function resume(
  runtime: Runtime,
  endpointId: string,
  { cursor, after }: CursorQuery,
  latest: number,
): Promise<number> {
  if (after === undefined) return Math.min(cursor ?? latest, latest)
  const afterMs = Date.parse(after)
  if (cursor !== undefined && !(await isOutdated(runtime, cursor, afterMs, latest))) return cursor
  const [first] = await runtime.db.query<{ seq: number | null }>(
    'SELECT MIN("seq") AS "seq" FROM "Delivery" WHERE "endpointId" = ? AND "id" >= ?',
    [endpointId, idFloor(DELIVERY_PREFIX, afterMs + 1)],
  )
  return first?.seq == null ? latest : first.seq - 1
}

/** By time, since a cursor is void once every delivery up to it has been deleted. */
async function countDeleted({ db }: Runtime, endpointId: string, { after }: CursorQuery): Promise<number> {
  if (after === undefined) return 0
  return db.read.removal.count({ where: { endpointId, receivedAtMs: { gt: Date.parse(after) } } })
}

export async function findCursor(
  runtime: Runtime,
  idOrSlug: string,
  query: CursorQuery,
): Promise<CursorView> {
  const { id } = await getEndpoint(runtime, idOrSlug)
  const verifiedCursor = await latestTurnedValid(runtime)
  const latest = await latestSeq(runtime)
  const now = iso(Date.now())
  const cursor = await resume(runtime, id, query, latest)
  const [backlog] = await runtime.db.query<{ count: number }>(
    'SELECT COUNT(*) AS "count" FROM "Delivery" WHERE "seq" > ? AND "seq" <= ? AND "endpointId" = ?',
    [cursor, latest, id],
  )
  const deletedCount = await countDeleted(runtime, id, query)
  return { cursor, verifiedCursor, latest, backlogCount: backlog?.count ?? 0, deletedCount, now }
}
