import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { Page } from '@/lib/contract/fields'
import type { EndpointStatus, IncidentView } from '@/lib/contract/incident'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { allEndpoints, getEndpoint } from '@/lib/endpoints/find-endpoint'
import type { Runtime } from '@/lib/runtime/runtime'
import { FAILED_VERDICTS, type Verdict } from '@/lib/signatures/providers/verdict'
import { DAY_MS, isoOrNull, MINUTE_MS } from '@/lib/time'
import { stretchesOf, tallySql } from '../filter/tally-sql'
import { selectDeliveries } from '../select-deliveries'
import { listOpen } from './read-incidents'

const MIN_VALID_PER_FAILURE = 10

type Counted = { endpointId: string; verdict: Verdict; count: number }

async function findLastLiveMs(runtime: Runtime, filter: DeliveryFilter): Promise<number | null> {
  const [row] = await selectDeliveries(
    runtime,
    { ...filter, origin: ['live'] },
    { order: 'newest', limit: 1 },
  )
  return row?.receivedAtMs ?? null
}

/** When the last valid live delivery arrived. Where no signature is checked, any delivery that was let in counts. */
export function findLastValidMs(runtime: Runtime, { id, provider }: Endpoint): Promise<number | null> {
  return findLastLiveMs(runtime, {
    endpointId: id,
    verdict: provider.scheme ? ['valid'] : ['valid', 'unchecked'],
  })
}

function countLastDay({ db }: Runtime): Promise<Counted[]> {
  const toMs = Math.ceil((Date.now() + 1) / MINUTE_MS) * MINUTE_MS
  const { sql, params } = tallySql({ origin: ['live'] }, stretchesOf(toMs - DAY_MS, toMs))
  return db.query<Counted>(
    `SELECT "endpointId", "verdict", SUM("count") AS "count" FROM (${sql}) t GROUP BY 1, 2`,
    params,
  )
}

/** A few failures among many valid deliveries need attention, but the endpoint as a whole works. */
function isOccasional(incident: IncidentView, validCount: number, lastValidMs: number | null): boolean {
  const { kind, count, firstAt } = incident
  if (kind !== 'verification' || count * MIN_VALID_PER_FAILURE > validCount) return false
  return count === 1 || (lastValidMs ?? 0) > Date.parse(firstAt)
}

function healthOf(
  incidents: IncidentView[],
  validCount: number,
  lastValidMs: number | null,
): EndpointStatus['health'] {
  const critical = incidents.filter(({ severity }) => severity === 'critical')
  if (critical.some((incident) => !isOccasional(incident, validCount, lastValidMs))) return 'failing'
  if (incidents.length > 0) return 'warning'
  return lastValidMs === null ? 'waiting' : 'healthy'
}

export async function listStatuses(runtime: Runtime, idOrSlug?: string): Promise<Page<EndpointStatus>> {
  const endpoints = idOrSlug ? [await getEndpoint(runtime, idOrSlug)] : await allEndpoints(runtime)
  const open = await listOpen(
    runtime,
    endpoints.map(({ id }) => id),
  )
  const counts = await countLastDay(runtime)

  async function describe(endpoint: Endpoint): Promise<EndpointStatus> {
    const endpointId = endpoint.id
    const incidents = open.filter((incident) => incident.endpointId === endpointId)
    const sum = (verdicts?: Verdict[]): number =>
      counts
        .filter((row) => row.endpointId === endpointId && (!verdicts || verdicts.includes(row.verdict)))
        .reduce((total, { count }) => total + count, 0)
    const lastValidMs = await findLastValidMs(runtime, endpoint)
    return {
      endpointId,
      health: healthOf(incidents, sum(['valid']), lastValidMs),
      openIncidents: incidents.length,
      last24Hours: { total: sum(), valid: sum(['valid']), failed: sum(FAILED_VERDICTS) },
      lastDeliveryAt: isoOrNull(await findLastLiveMs(runtime, { endpointId })),
      lastValidAt: isoOrNull(lastValidMs),
    }
  }
  return { data: await Promise.all(endpoints.map(describe)), nextCursor: null }
}
