import { isDeepStrictEqual } from 'node:util'
import type { IncidentKind, Resolution } from '@/lib/contract/incident'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { allEndpoints } from '@/lib/endpoints/find-endpoint'
import { isProblem } from '@/lib/problem'
import type { RowOf } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import { HOUR_MS } from '@/lib/time'
import {
  type Incident,
  type IncidentRow,
  newIncident,
  type Observation,
  parseIncident,
  QUIET_MS,
  toRow,
} from './incident'
import { observeRefusals, observeSecrets, observeSilence } from './observe-endpoint'
import { endpointsWithFailingJobs, observeForwarding } from './observe-forwarding'
import { reviewVerification } from './review-verification'

/** After this many in an hour, the next incident of that kind stays open for a while, instead of coming and going. */
const MAX_HOURLY_RETURNS = 3

/** The resolved incidents of one kind at one endpoint. */
interface Past {
  incidents: number
  lastHour: number
  handledAtMs: number
}

const NO_PAST: Past = { incidents: 0, lastHour: 0, handledAtMs: 0 }

/** What one review starts from. */
interface Snapshot {
  open: Incident[]
  pasts: (Past & Pick<Incident, 'endpointId' | 'kind'>)[]
  failingJobsAt: Set<string>
  refusals: RowOf<'Refusal'>[]
  /** Each endpoint's last resolved incident of refusals. */
  lastOfRefusals: Incident[]
}

/** The incidents are read before what they are about, so a write finds out if it rests on an older view than theirs. */
async function takeSnapshot(runtime: Runtime): Promise<Snapshot> {
  const { db } = runtime
  const open = (await db.read.incident.findMany({ where: { resolvedAtMs: null } })).map(parseIncident)
  const pasts = await db.query<Snapshot['pasts'][number]>(
    `SELECT "endpointId", "kind", COUNT(*) AS "incidents",
       COUNT(CASE WHEN "openedAtMs" > ? AND "resolution" <> 'handled' THEN 1 END) AS "lastHour",
       MAX(CASE WHEN "resolution" = 'handled' THEN "resolvedAtMs" ELSE 0 END) AS "handledAtMs"
     FROM "Incident" WHERE "resolvedAtMs" IS NOT NULL AND "kind" <> 'verification' GROUP BY 1, 2`,
    [Date.now() - HOUR_MS],
  )
  const lastRows = await db.query<IncidentRow>(
    `SELECT * FROM "Incident" WHERE "id" IN (
       SELECT MAX("id") FROM "Incident" WHERE "resolvedAtMs" IS NOT NULL AND "kind" = 'refusals' GROUP BY "endpointId")`,
  )
  const failingJobsAt = await endpointsWithFailingJobs(runtime)
  const refusals = await db.read.refusal.findMany()
  return { open, pasts, failingJobsAt, refusals, lastOfRefusals: lastRows.map(parseIncident) }
}

/** Writes nothing if someone else has changed the incident since it was read. The next review sees that change. */
async function update(
  { db, bus }: Runtime,
  incident: Incident,
  observation: Observation | null,
  resolution: Resolution | null,
  rediagnoseId?: string | null,
): Promise<void> {
  const isSame = isDeepStrictEqual(toRow({ ...incident, ...observation }), toRow(incident))
  if (isSame && !resolution) return
  const { id, revision } = incident
  const data = {
    ...(observation && toRow(observation)),
    ...(resolution && { resolution, resolvedAtMs: Date.now() }),
    revision: revision + 1,
  }
  await db.write(async (models, lock) => {
    await lock('incidents')
    const { count } = await models.incident.updateMany({ where: { id, revision }, data })
    if (count > 0 && rediagnoseId)
      await models.delivery.updateMany({ where: { id: rediagnoseId }, data: { cause: null } })
  })
  bus.publish('incidents')
}

async function open({ db, bus }: Runtime, incident: Incident, past: Past): Promise<void> {
  const { endpointId, kind, key } = incident
  // What a person has marked as handled does not come back. The other kinds count from that time on instead.
  if (key && (await db.read.incident.count({ where: { endpointId, kind, key, resolution: 'handled' } })) > 0)
    return
  await db.write(async (models, lock) => {
    await lock('incidents')
    const isUnchanged = (await models.incident.count({ where: { endpointId, kind } })) === past.incidents
    if (isUnchanged) await models.incident.create({ data: toRow(incident) })
  })
  bus.publish('incidents')
}

async function reviewEndpoint(runtime: Runtime, endpoint: Endpoint, snapshot: Snapshot): Promise<void> {
  const isOwn = ({ endpointId }: { endpointId: string }): boolean => endpointId === endpoint.id
  const own = snapshot.open.filter(isOwn)

  /** Keeps the endpoint's one incident of this kind in step with what `observe` finds. */
  async function follow(
    kind: IncidentKind,
    observe: (current: Incident | undefined, past: Past) => Promise<Observation | null> | Observation | null,
  ): Promise<void> {
    const current = own.find((incident) => incident.kind === kind)
    const past = snapshot.pasts.find((each) => isOwn(each) && each.kind === kind) ?? NO_PAST
    const seen = await observe(current, past)
    if (!current) return seen ? open(runtime, newIncident(endpoint.id, kind, seen), past) : undefined
    if (seen?.key !== current.key)
      return past.lastHour < MAX_HOURLY_RETURNS ? update(runtime, current, null, 'fixed') : undefined
    const hasStopped = kind === 'refusals' && seen.lastAtMs < Date.now() - QUIET_MS
    return update(runtime, current, seen, hasStopped ? 'stopped' : null)
  }

  await follow('forwarding', (current, { handledAtMs }) =>
    snapshot.failingJobsAt.has(endpoint.id)
      ? observeForwarding(runtime, endpoint, current, handledAtMs)
      : null,
  )
  await follow('silence', () => observeSilence(runtime, endpoint))
  await follow('secret_expiring', (current) => observeSecrets(runtime, endpoint, current))
  await follow('refusals', (current) =>
    observeRefusals(snapshot.refusals.filter(isOwn), current, snapshot.lastOfRefusals.find(isOwn)),
  )
  for (const incident of own.filter(({ kind }) => kind === 'verification')) {
    const { observation, resolution, rediagnoseId } = await reviewVerification(runtime, endpoint, incident)
    await update(runtime, incident, observation, resolution, rediagnoseId)
  }
}

/** A deleted endpoint's incidents are resolved, so that channels hear of their end, and then removed. */
async function removeOrphans(runtime: Runtime, { open }: Snapshot): Promise<void> {
  const rows = await runtime.db.query<Pick<Incident, 'id' | 'announced'>>(
    `SELECT "id", "announced" FROM "Incident"
     WHERE "endpointId" NOT IN (SELECT "id" FROM "Endpoint" WHERE "deletedAtMs" IS NULL) LIMIT 500`,
  )
  for (const incident of open.filter(({ id }) => rows.some((row) => row.id === id)))
    await update(runtime, incident, null, 'deleted')
  const ids = rows.filter(({ announced }) => announced === 'resolved').map(({ id }) => id)
  if (ids.length > 0)
    await runtime.db.write(({ incident }) => incident.deleteMany({ where: { id: { in: ids } } }))
}

/** Opens, updates and resolves incidents by what the database says now. Only the diagnosis opens those of verification. */
export async function reviewIncidents(runtime: Runtime): Promise<void> {
  const snapshot = await takeSnapshot(runtime)
  for (const endpoint of await allEndpoints(runtime)) {
    if (runtime.stopping.aborted) return
    await reviewEndpoint(runtime, endpoint, snapshot).catch((err: unknown) => {
      // A problem means that a delivery was deleted meanwhile.
      if (!isProblem(err)) runtime.log.error({ err, endpointId: endpoint.id }, 'incidents not reviewed')
    })
  }
  await removeOrphans(runtime, snapshot)
}
