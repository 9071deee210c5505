import type { Sql } from '@/lib/runtime/db/database'
import { placeholders } from '@/lib/runtime/db/placeholders'
import type { Runtime } from '@/lib/runtime/runtime'
import { causeLabelOf } from '@/lib/signatures/diagnosis/cause-label'
import type { Finding } from '@/lib/signatures/diagnosis/finding'
import { HOUR_MS } from '@/lib/time'
import type { SummaryRow } from '../store/summary'
import {
  causeKeyOf,
  type Facts,
  type Incident,
  type IncidentRow,
  newIncident,
  OTHER_CAUSES,
  parseIncident,
  toRow,
  WRONG_SECRET,
} from './incident'

export interface Diagnosed {
  row: SummaryRow
  /** Null if nothing is wrong by today's settings. */
  finding: Finding | null
  /** For the incident, if this delivery opens one or is its example. */
  facts: Facts
  /** The facts are this delivery's own, and not those of another with the same cause. */
  isSearched: boolean
}

/** New incidents in an hour at one endpoint. Each sort has its own limit, so that junk cannot crowd out a real cause. */
const HOURLY_LIMITS = { authentic: 6, wrongSecret: 2, junk: 2 }
/** A flood would otherwise keep the full search at work for hours. */
const MAX_PRESUMED = 200

function sortOf({ key, facts }: Pick<Incident, 'key' | 'facts'>): keyof typeof HOURLY_LIMITS {
  if (facts.isAuthentic) return 'authentic'
  return key === WRONG_SECRET ? 'wrongSecret' : 'junk'
}

function isAtLimit(incidents: Incident[], wanted: Pick<Incident, 'key' | 'facts'>): boolean {
  const sort = sortOf(wanted)
  const recent = incidents.filter(
    (incident) =>
      incident.openedAtMs > Date.now() - HOUR_MS &&
      incident.resolution !== 'handled' &&
      incident.key !== OTHER_CAUSES &&
      sortOf(incident) === sort,
  )
  return recent.length >= HOURLY_LIMITS[sort]
}

/** The incident with this key that is open, or that was put to rest after the delivery had arrived. */
function findIncident(
  incidents: Incident[],
  key: string,
  { receivedAtMs }: SummaryRow,
): Incident | undefined {
  return incidents.find(
    ({ key: own, resolvedAtMs, resolution }) =>
      own === key &&
      (resolvedAtMs === null ||
        (receivedAtMs <= resolvedAtMs && (resolution === 'handled' || resolution === 'stopped'))),
  )
}

/** Counts the delivery in its incident, which is added to `incidents` if it is new. */
function assign(incidents: Incident[], { row, facts, isSearched }: Diagnosed, finding: Finding): Incident {
  const ownKey = causeKeyOf(finding)
  // A delivery that is diagnosed again stays among the other causes, so that the limit cannot be got round.
  const isAmongOthers = incidents.some(({ id, key }) => id === row.incidentId && key === OTHER_CAUSES)
  const own = findIncident(incidents, ownKey, row)
  const key = !own && (isAmongOthers || isAtLimit(incidents, { key: ownKey, facts })) ? OTHER_CAUSES : ownKey
  let incident = findIncident(incidents, key, row)
  if (!incident) {
    const times = { firstAtMs: row.receivedAtMs, lastAtMs: row.receivedAtMs }
    incident = newIncident(row.endpointId, 'verification', {
      key,
      count: 0,
      ...times,
      deliveryId: row.id,
      // They may come from another incident, whose other facts are its own.
      facts: { finding: facts.finding, provenCodes: facts.provenCodes, isAuthentic: facts.isAuthentic },
    })
    incidents.push(incident)
  }
  // With more deliveries behind it, the diagnosis can tell more about a clock.
  if (isSearched && (incident.deliveryId === row.id || key === 'time')) {
    incident.facts = { ...incident.facts, ...facts }
    incident.deliveryId = row.id
  }
  const { presumedIds = [] } = incident.facts
  if (!isSearched && !finding.proven && presumedIds.length < MAX_PRESUMED)
    incident.facts.presumedIds = [...presumedIds, row.id]
  if (row.incidentId !== incident.id) incident.count += 1
  incident.firstAtMs = Math.min(incident.firstAtMs, row.receivedAtMs)
  incident.lastAtMs = Math.max(incident.lastAtMs, row.receivedAtMs)
  return incident
}

/** Leaves out what another replica has recorded, and what has been verified again or deleted meanwhile. */
async function stillWaiting({ db }: Runtime, sql: Sql, results: Diagnosed[]): Promise<Diagnosed[]> {
  const ids = results.map(({ row }) => row.id)
  // Waiting for a row could deadlock with a deletion, which locks its rows in another order.
  const rows = await sql.all<Pick<SummaryRow, 'id' | 'reason' | 'cause'>>(
    `SELECT "id", "reason", "cause" FROM "Delivery" WHERE "id" IN (${placeholders(ids)})
     ${db.dialect === 'postgresql' ? 'FOR NO KEY UPDATE SKIP LOCKED' : ''}`,
    ids,
  )
  const byId = new Map(rows.map((row) => [row.id, row]))
  return results.filter(({ row }) => {
    const stored = byId.get(row.id)
    return stored?.reason === row.reason && stored.cause === row.cause
  })
}

async function saveIncident(sql: Sql, incident: Incident, isNew: boolean): Promise<void> {
  const row = toRow(incident)
  if (isNew) return sql.insert('Incident', [row])
  await sql.run(
    `UPDATE "Incident" SET "count" = ?, "firstAtMs" = ?, "lastAtMs" = ?, "deliveryId" = ?, "facts" = ?,
       "revision" = "revision" + 1 WHERE "id" = ?`,
    [row.count, row.firstAtMs, row.lastAtMs, row.deliveryId, row.facts, row.id],
  )
}

/** One commit gives the deliveries their causes and opens their incidents. Samples and imports get no incident. */
export async function recordCauses(
  runtime: Runtime,
  endpointId: string,
  results: Diagnosed[],
): Promise<void> {
  if (results.length === 0) return
  const sinceMs = Math.min(Date.now() - HOUR_MS, ...results.map(({ row }) => row.receivedAtMs))
  await runtime.db.transact(async (sql) => {
    await sql.lock('incidents')
    const stored = await sql.all<IncidentRow>(
      `SELECT * FROM "Incident" WHERE "endpointId" = ? AND "kind" = 'verification'
         AND ("resolvedAtMs" IS NULL OR "resolvedAtMs" >= ?) ORDER BY "id"`,
      [endpointId, sinceMs],
    )
    const incidents = stored.map(parseIncident)
    const changed = new Set<Incident>()
    const idsByColumns = new Map<string, string[]>()
    for (const result of await stillWaiting(runtime, sql, results)) {
      const { row, finding } = result
      const incident = finding && row.origin === 'live' ? assign(incidents, result, finding) : null
      if (incident) changed.add(incident)
      const left = incident && incidents.find((other) => other.id === row.incidentId && other !== incident)
      // One that already has a cause was presumed, and its incident can still be fixed.
      if (left && row.cause === null) {
        left.facts.hasMoved = true
        changed.add(left)
      }
      const columns = JSON.stringify([
        finding?.code ?? '',
        finding && causeLabelOf(finding),
        incident?.id ?? row.incidentId,
      ])
      idsByColumns.set(columns, [...(idsByColumns.get(columns) ?? []), row.id])
    }
    for (const [columns, ids] of idsByColumns) {
      await sql.run(
        `UPDATE "Delivery" SET "cause" = ?, "causeLabel" = ?, "incidentId" = ? WHERE "id" IN (${placeholders(ids)})`,
        [...(JSON.parse(columns) as (string | null)[]), ...ids],
      )
    }
    for (const incident of changed)
      await saveIncident(sql, incident, !stored.some(({ id }) => id === incident.id))
  })
  runtime.bus.publish('deliveries')
  runtime.bus.publish('incidents')
}
