import { hash } from 'node:crypto'
import type { Resolution } from '@/lib/contract/incident'
import { type Endpoint, isUsable } from '@/lib/endpoints/endpoint'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { HOUR_MS, MINUTE_MS } from '@/lib/time'
import { passes } from '../debug/run-trial'
import { IS_FAILURE } from '../store/failure-sql'
import { idsByKey } from '../store/ids-by-key'
import { withDelivery } from '../store/load-delivery'
import { findLastValidMs } from './endpoint-status'
import { type Facts, type Incident, type Observation, OTHER_CAUSES, QUIET_MS } from './incident'

const RETRY_SLICE = 20
/** A valid delivery this close to the latest failure shows that the secret still works. */
const ALONGSIDE_MS = 5 * MINUTE_MS

interface Members {
  count: number
  /** Of those that still fail. */
  oldestId: string | null
  newestId: string | null
  exampleId: string | null
}

async function readMembers({ db }: Runtime, { id, deliveryId }: Incident): Promise<Members | undefined> {
  const [members] = await db.query<Members>(
    `SELECT COUNT(*) AS "count",
       MIN(CASE WHEN ${IS_FAILURE} THEN "id" END) AS "oldestId",
       MAX(CASE WHEN ${IS_FAILURE} THEN "id" END) AS "newestId",
       MAX(CASE WHEN ${IS_FAILURE} AND "id" = ? THEN "id" END) AS "exampleId"
     FROM "Delivery" WHERE "incidentId" = ?`,
    [deliveryId, id],
  )
  return members
}

/** Whether the sender has since sent each failed event again, validly. It stops at the first that it has not. */
async function areAllRetried({ db }: Runtime, { id, endpointId }: Incident): Promise<boolean> {
  type Row = { id: string; eventId: string | null }
  for (let after = ''; ;) {
    const failed = await db.query<Row>(
      `SELECT "id", "eventId" FROM "Delivery" WHERE "incidentId" = ? AND "id" > ? AND ${IS_FAILURE} ORDER BY "id" LIMIT ?`,
      [id, after, RETRY_SLICE],
    )
    const last = failed.at(-1)
    if (!last) return true
    const eventIds = failed.map(({ eventId }) => eventId)
    const valid = await db.query<Row>(
      // The concatenations keep the planner off the indexes of endpoint and verdict, which would be scanned.
      `SELECT "id", "eventId" FROM "Delivery"
       WHERE "id" IN (${idsByKey(db.dialect, 'eventId')} IN (${placeholders(eventIds)}))
         AND "endpointId" || '' = ? AND "verdict" || '' = 'valid' AND "origin" = 'live'`,
      [...eventIds, endpointId],
    )
    if (!failed.every((one) => valid.some((other) => other.eventId === one.eventId && other.id > one.id)))
      return false
    after = last.id
  }
}

/** Judges the example by today's settings. That is done again only when they, or the example, change. */
async function recheck(
  runtime: Runtime,
  endpoint: Endpoint,
  deliveryId: string,
  last: Facts['recheck'],
): Promise<Facts['recheck']> {
  const { provider, options, toleranceSeconds, allowedIps, publicUrl } = endpoint.settings
  const secretIds = endpoint.secrets.filter((secret) => isUsable(secret, Date.now())).map(({ id }) => id)
  const judgedBy = [deliveryId, provider, options, toleranceSeconds, allowedIps, publicUrl, secretIds]
  const digest = hash('sha256', JSON.stringify(judgedBy), 'base64')
  if (last?.digest === digest) return last
  return {
    digest,
    passes: await withDelivery(runtime, deliveryId, (delivery) => passes(runtime, endpoint, delivery)),
  }
}

/**
 * Whether the secret has changed or a second sender posts here shows only in what arrives later. Gives the delivery
 * whose diagnosis would now say so, if the incident's finding does not.
 */
function findBetterExample(
  { secrets }: Endpoint,
  { facts, firstAtMs, lastAtMs }: Incident,
  members: Members,
  lastValidMs: number,
): string | null {
  const isAlongside = lastValidMs > lastAtMs - ALONGSIDE_MS
  if (facts.finding?.code === 'key_other_sender' && !isAlongside) return members.newestId
  const isSameSecret = secrets.every(({ createdAtMs }) => createdAtMs < firstAtMs)
  const stillWorks = isAlongside && isSameSecret && lastValidMs > firstAtMs
  return facts.finding?.code === 'key_changed_there' && stillWorks ? members.oldestId : null
}

async function findResolution(
  runtime: Runtime,
  incident: Incident,
  members: Members,
  lastValidMs: number,
): Promise<Resolution | null> {
  const { key, openedAtMs, lastAtMs, facts } = incident
  if (members.newestId === null && facts.hasMoved) return 'replaced'
  if (members.newestId === null && members.count > 0) return 'fixed'
  // It stands in for every further incident of the hour, so no sender may end it sooner.
  if (key === OTHER_CAUSES && openedAtMs > Date.now() - HOUR_MS) return null
  if (members.count === 0) return 'deleted'
  if (lastValidMs < lastAtMs) return null
  if (await areAllRetried(runtime, incident)) return 'fixed'
  return lastAtMs < Date.now() - QUIET_MS ? 'stopped' : null
}

/** What has become of an open verification incident's deliveries. */
export async function reviewVerification(
  runtime: Runtime,
  endpoint: Endpoint,
  incident: Incident,
): Promise<{ observation: Observation; resolution: Resolution | null; rediagnoseId: string | null }> {
  const { key, firstAtMs, lastAtMs } = incident
  const members = (await readMembers(runtime, incident)) ?? {
    count: 0,
    oldestId: null,
    newestId: null,
    exampleId: null,
  }
  const lastValidMs = (await findLastValidMs(runtime, endpoint)) ?? 0
  const resolution = await findResolution(runtime, incident, members, lastValidMs)
  const better = resolution ? null : findBetterExample(endpoint, incident, members, lastValidMs)
  const deliveryId = better ?? members.exampleId ?? members.newestId ?? incident.deliveryId
  const facts = { ...incident.facts, hasValidSince: lastValidMs > firstAtMs }
  if (deliveryId && members.newestId && !resolution)
    facts.recheck = await recheck(runtime, endpoint, deliveryId, facts.recheck)
  // Each is asked for once, in case its diagnosis comes out as before.
  const rediagnoseId = better === incident.facts.rediagnosedId ? null : better
  if (rediagnoseId) facts.rediagnosedId = rediagnoseId
  const count = members.count || incident.count
  return { observation: { key, count, firstAtMs, lastAtMs, deliveryId, facts }, resolution, rediagnoseId }
}
