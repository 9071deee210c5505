import type { Page } from '@/lib/contract/fields'
import type { EndedJob } from '@/lib/contract/forward'
import type { Runtime } from '@/lib/runtime/runtime'
import { iso } from '@/lib/time'

/** The exhausted and stopped jobs, newest delivery first. */
export async function listEndedJobs(
  { db }: Runtime,
  { endpointId, cursor, limit }: { endpointId?: string; cursor?: string; limit: number },
): Promise<Page<EndedJob>> {
  const rows = await db.query<Omit<EndedJob, 'endedAt'> & { dueAtMs: number }>(
    `SELECT j.*, d."eventType", d."eventId" FROM (
       SELECT "deliveryId", "endpointId", "state", "attempts", "reason", "dueAtMs" FROM "ForwardJob"
       WHERE "state" IN ('exhausted', 'stopped')
         AND "endpointId" IN (SELECT "id" FROM "Endpoint" WHERE "deletedAtMs" IS NULL)
         ${endpointId ? 'AND "endpointId" = ?' : ''} ${cursor ? 'AND "deliveryId" < ?' : ''}
       ORDER BY "deliveryId" DESC LIMIT ?
     ) j JOIN "Delivery" d ON d."id" = j."deliveryId" ORDER BY j."deliveryId" DESC`,
    [...[endpointId, cursor].flatMap((value) => value || []), limit + 1],
  )
  const data = rows.slice(0, limit).map(({ dueAtMs, ...job }) => ({ ...job, endedAt: iso(dueAtMs) }))
  return { data, nextCursor: rows.length > limit ? (data.at(-1)?.deliveryId ?? null) : null }
}
