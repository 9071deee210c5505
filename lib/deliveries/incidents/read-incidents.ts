import type { DeliverySummary } from '@/lib/contract/delivery'
import type { Page } from '@/lib/contract/fields'
import type { IncidentQuery, IncidentView } from '@/lib/contract/incident'
import { allEndpoints, findEndpoint } from '@/lib/endpoints/find-endpoint'
import { invalid, notFound } from '@/lib/problem'
import { type Paging, toPage } from '@/lib/runtime/db/paging'
import type { Runtime } from '@/lib/runtime/runtime'
import { SELECT_SUMMARY, type SummaryRow, toSummary } from '../store/summary'
import { describeIncident } from './describe-incident'
import type { IncidentRow } from './incident'

const describeAll = (runtime: Runtime, rows: IncidentRow[]): Promise<IncidentView[]> =>
  Promise.all(rows.map((row) => describeIncident(runtime, row)))

/** Worst first: by severity, then by how much it touches, then by age. */
export async function listOpen(runtime: Runtime, endpointIds: string[]): Promise<IncidentView[]> {
  const rows = await runtime.db.read.incident.findMany({
    where: { resolvedAtMs: null },
    orderBy: [{ count: 'desc' }, { id: 'asc' }],
  })
  const views = await describeAll(
    runtime,
    rows.filter(({ endpointId }) => endpointIds.includes(endpointId)),
  )
  return views.sort(
    (one, other) => Number(other.severity === 'critical') - Number(one.severity === 'critical'),
  )
}

/** The cursor is a position, since the open ones are not in the order of their ids. */
export async function listIncidents(runtime: Runtime, query: IncidentQuery): Promise<Page<IncidentView>> {
  const { state, endpointId, limit, cursor = '0' } = query
  if (!/^\d{1,9}$/.test(cursor)) throw invalid({ path: 'cursor', message: 'Pass a nextCursor as it came' })
  const start = Number(cursor)
  const ids = (await allEndpoints(runtime))
    .filter(({ id, slug }) => !endpointId || endpointId === id || endpointId === slug)
    .map(({ id }) => id)
  const open = state === 'resolved' ? [] : await listOpen(runtime, ids)
  const found = open.slice(start, start + limit + 1)
  if (state !== 'open' && found.length <= limit) {
    const rows = await runtime.db.read.incident.findMany({
      where: { endpointId: { in: ids }, resolvedAtMs: { not: null } },
      orderBy: [{ resolvedAtMs: 'desc' }, { id: 'desc' }],
      skip: Math.max(start - open.length, 0),
      take: limit + 1 - found.length,
    })
    found.push(...(await describeAll(runtime, rows)))
  }
  return { data: found.slice(0, limit), nextCursor: found.length > limit ? String(start + limit) : null }
}

export async function getIncident(runtime: Runtime, id: string): Promise<IncidentView> {
  const row = await runtime.db.read.incident.findUnique({ where: { id } })
  if (!row || !(await findEndpoint(runtime, { id: row.endpointId }))) throw notFound('incident')
  return describeIncident(runtime, row)
}

/** The deliveries that a verification incident counts, newest first. */
export async function listIncidentDeliveries(
  runtime: Runtime,
  id: string,
  { cursor, limit }: Paging,
): Promise<Page<DeliverySummary>> {
  await getIncident(runtime, id)
  const rows = await runtime.db.query<SummaryRow>(
    `${SELECT_SUMMARY} WHERE d."incidentId" = ? AND d."id" < ? ORDER BY d."id" DESC LIMIT ?`,
    [id, cursor ?? '~', limit + 1],
  )
  return toPage(rows, limit, toSummary)
}
