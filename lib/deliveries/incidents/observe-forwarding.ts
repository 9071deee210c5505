import type { Endpoint } from '@/lib/endpoints/endpoint'
import type { Runtime } from '@/lib/runtime/runtime'
import { MINUTE_MS } from '@/lib/time'
import type { Incident, Observation } from './incident'

/** A deployment or a restart of the app takes less, and the retries see it through. */
const PATIENCE_MS = 5 * MINUTE_MS

/** A retry by hand sets a job's failures back, so its attempts tell that it has failed. */
const RETRYING = `"state" = 'pending' AND "attempts" > 0`

export async function endpointsWithFailingJobs({ db }: Runtime): Promise<Set<string>> {
  const any = (condition: string): string =>
    `EXISTS (SELECT 1 FROM "ForwardJob" WHERE ${condition} AND "endpointId" = e."id")`
  const rows = await db.query<{ id: string }>(
    `SELECT "id" FROM "Endpoint" e WHERE ${any(`"state" = 'exhausted'`)} OR ${any(RETRYING)}`,
  )
  return new Set(rows.map(({ id }) => id))
}

interface Jobs {
  count: number
  oldestId: string | null
  newestId: string | null
}

/** The forwards that have given up since the incident was last marked as handled, and those that are being retried. */
export async function observeForwarding(
  { db }: Runtime,
  endpoint: Endpoint,
  open: Incident | undefined,
  handledAtMs: number,
): Promise<Observation | null> {
  const select = `SELECT COUNT(*) AS "count", MIN("deliveryId") AS "oldestId", MAX("deliveryId") AS "newestId"
    FROM "ForwardJob" WHERE "endpointId" = ? AND`
  const [[exhausted], [retrying]] = await Promise.all([
    db.query<Jobs>(`${select} "state" = 'exhausted' AND "dueAtMs" > ?`, [endpoint.id, handledAtMs]),
    db.query<Jobs>(`${select} ${RETRYING}`, [endpoint.id]),
  ])
  const ids = [exhausted, retrying]
    .flatMap((jobs) => [jobs?.oldestId ?? [], jobs?.newestId ?? []])
    .flat()
    .sort()
  const deliveryId = ids.at(-1)
  if (!exhausted || !retrying || !deliveryId) return null

  const attempts = await db.read.attempt.aggregate({
    where: { deliveryId: { in: ids }, kind: 'forward', atMs: { gt: handledAtMs } },
    _min: { atMs: true },
    _max: { atMs: true },
  })
  const firstAtMs = attempts._min.atMs ?? Date.now()
  const hasLasted = firstAtMs < Date.now() - PATIENCE_MS && !endpoint.settings.forward?.paused
  if (!open && exhausted.count === 0 && !hasLasted) return null
  const job = await db.read.forwardJob.findFirst({ where: { deliveryId }, select: { reason: true } })
  return {
    key: '',
    count: exhausted.count + retrying.count,
    firstAtMs: Math.min(firstAtMs, open?.firstAtMs ?? Infinity),
    lastAtMs: attempts._max.atMs ?? open?.lastAtMs ?? firstAtMs,
    deliveryId,
    facts: { exhausted: exhausted.count, lastFailure: job?.reason ?? null },
  }
}
