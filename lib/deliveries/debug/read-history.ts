import type { Runtime } from '@/lib/runtime/runtime'
import type { History } from '@/lib/signatures/diagnosis/diagnosis-input'
import { idsByKey } from '../store/ids-by-key'
import type { StoredDelivery } from '../store/load-delivery'

const PATTERN_SIZE = 10
const LIVE = `FROM "Delivery" WHERE "endpointId" = ? AND "origin" = 'live'`
const MATCHED = `${LIVE} AND "verdict" IN ('valid', 'stale')`

interface Row {
  id: string
  receivedAtMs: number
  signedAtMs: number | null
  eventId: string | null
}

/** What the endpoint's other live deliveries say about this one. */
export async function readHistory({ db }: Runtime, { row, endpoint }: StoredDelivery): Promise<History> {
  const { id, endpointId, eventId, signedAtMs } = row
  const select = 'SELECT "id", "receivedAtMs", "signedAtMs", "eventId"'
  const [before, after, [earlier]] = await Promise.all([
    db.query<Row>(`${select} ${MATCHED} AND "id" < ? ORDER BY "id" DESC LIMIT ${PATTERN_SIZE}`, [
      endpointId,
      id,
    ]),
    db.query<Row>(`${select} ${MATCHED} AND "id" > ? ORDER BY "id" LIMIT ${PATTERN_SIZE}`, [endpointId, id]),
    eventId === null || signedAtMs === null
      ? []
      : db.query<Row>(
          // The concatenation keeps the planner off the endpoint's index, which would be scanned.
          `${select} FROM "Delivery" WHERE "id" IN (${idsByKey(db.dialect, 'eventId')} = ?)
           AND "endpointId" || '' = ? AND "origin" = 'live' AND "signedAtMs" = ? AND "id" < ? ORDER BY "id" LIMIT 1`,
          [eventId, endpointId, signedAtMs, id],
        ),
  ])
  const [failures] = await db.query<{ count: number; firstAtMs: number | null }>(
    `SELECT CAST(COUNT(*) AS INTEGER) AS "count", MIN("receivedAtMs") AS "firstAtMs" ${LIVE} AND "verdict" = 'mismatch' AND "id" > ? AND "id" <= ?`,
    [endpointId, before[0]?.id ?? '', id],
  )
  const distanceOf = ({ receivedAtMs }: Row): number => Math.abs(receivedAtMs - row.receivedAtMs)
  const nearest = [...before, ...after]
    .sort((one, other) => distanceOf(one) - distanceOf(other))
    .slice(0, PATTERN_SIZE)
  return {
    lastMatchAtMs: before[0]?.receivedAtMs ?? null,
    nextMatchAtMs: after[0]?.receivedAtMs ?? null,
    failures: { count: Number(failures?.count ?? 0), firstAtMs: failures?.firstAtMs ?? row.receivedAtMs },
    secretAddedAtMs:
      endpoint.secrets.find(({ kind, revokedAtMs }) => kind === 'verify' && revokedAtMs === null)
        ?.createdAtMs ?? null,
    agesMs: nearest.flatMap((other) =>
      other.signedAtMs === null ? [] : other.receivedAtMs - other.signedAtMs,
    ),
    firstSeenAtMs: earlier?.receivedAtMs ?? null,
  }
}
