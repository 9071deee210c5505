import type { Endpoint } from '@/lib/endpoints/endpoint'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { idFloor } from '@/lib/ids'
import { LARGE_BODY_BYTES } from '@/lib/runtime/process/collect-garbage'
import type { Runtime } from '@/lib/runtime/runtime'
import { causeLabelOf } from '@/lib/signatures/diagnosis/cause-label'
import type { Finding } from '@/lib/signatures/diagnosis/finding'
import { DAY_MS } from '@/lib/time'
import { offerFix } from '../debug/diagnose-delivery'
import { diagnoseQuickly, diagnoseStored } from '../debug/diagnose-stored'
import { IS_UNDIAGNOSED } from '../store/failure-sql'
import { inTurnIfLarge } from '../store/large-bodies'
import { loadContents, type StoredDelivery } from '../store/load-delivery'
import { slicesBySize } from '../store/slices-of'
import { SELECT_SUMMARY, type SummaryRow } from '../store/summary'
import { DELIVERY_PREFIX } from '../store/to-record'
import { causeKeyOf, type Facts, parseIncident } from './incident'
import type { IntakeLoad } from './pacing'
import { type Diagnosed, recordCauses } from './record-causes'

/** Older failures, such as those in a database that was just upgraded, are diagnosed only when they are opened. */
const MAX_AGE_MS = 3 * DAY_MS
const SLICE = 100
const BUSY_SLICE = 10
/** A slice also ends by time, since even a quick search can take 100 ms, and the pacer rests only between slices. */
const SLICE_MS = 1000
const BUSY_SLICE_MS = 50
const SLICE_BYTES = 1024 * 1024
/** With this few waiting, a failure that the quick search cannot prove gets the full search too. */
const FEW = 5
/** An incident and its alerts must not advise a change that would break the endpoint. */
const DEMOTED_FIX = {
  action: undefined,
  fix: 'Changing the endpoint to match would break its valid deliveries. Find out why the sender treated these differently.',
}

const oldestId = (): string => idFloor(DELIVERY_PREFIX, Date.now() - MAX_AGE_MS)

export async function endpointsWithFailures(runtime: Runtime): Promise<Endpoint[]> {
  const rows = await runtime.db.query<{ id: string }>(
    `SELECT "id" FROM "Endpoint" e WHERE "deletedAtMs" IS NULL AND (
       SELECT d."id" FROM "Delivery" d WHERE d."endpointId" = e."id" AND d."id" > ? AND ${IS_UNDIAGNOSED}
       ORDER BY d."id" DESC LIMIT 1) IS NOT NULL`,
    [oldestId()],
  )
  const endpoints = await Promise.all(rows.map(({ id }) => findEndpoint(runtime, { id })))
  return endpoints.filter((endpoint) => endpoint !== null)
}

/** The newest are taken, so that what a flood has left behind does not hide a new cause. They come oldest first. */
async function nextSlice(runtime: Runtime, endpoint: Endpoint, limit: number): Promise<SummaryRow[]> {
  const rows = await runtime.db.query<SummaryRow>(
    `${SELECT_SUMMARY} WHERE d."endpointId" = ? AND d."id" > ? AND ${IS_UNDIAGNOSED} ORDER BY d."id" DESC LIMIT ?`,
    [endpoint.id, oldestId(), limit],
  )
  const [fitting = []] = slicesBySize(rows, SLICE_BYTES)
  return fitting.reverse()
}

/** Null if nothing is wrong by today's settings. */
export async function diagnoseFully(runtime: Runtime, delivery: StoredDelivery): Promise<Facts | null> {
  const { findings, isForgeable } = await diagnoseStored(runtime, delivery)
  if (!findings[0]) return null
  const { finding } = findings[0]
  const { action, isDemoted } = await offerFix(runtime, delivery, findings[0])
  return {
    // Notes tell of the moment, and would go stale in an incident.
    finding: { ...finding, notes: undefined, ...(isDemoted ? DEMOTED_FIX : { action }) },
    provenCodes: findings.flatMap((found) => (found.finding.proven ? found.finding.code : [])),
    isAuthentic: finding.proven && !isForgeable,
  }
}

/** Each gets a quick search that begins with the known causes. The full search is for a cause that is new. */
async function diagnoseSlice(
  runtime: Runtime,
  endpoint: Endpoint,
  rows: SummaryRow[],
  intake: IntakeLoad,
): Promise<void> {
  const where = { endpointId: endpoint.id, kind: 'verification', resolvedAtMs: null }
  const open = (await runtime.db.read.incident.findMany({ where })).map(parseIncident)
  const known = new Map(
    open.flatMap(({ facts }) => (facts.finding ? [[causeKeyOf(facts.finding), facts]] : [])),
  )
  const deliveries = await loadContents(runtime, endpoint, rows)
  const knownCodes = open.flatMap(({ facts }) => facts.provenCodes ?? [])
  // A large body comes alone, and a quick search of it would end after a candidate or two.
  const isLarge = rows.some(({ sizeBytes }) => sizeBytes > LARGE_BODY_BYTES)

  async function explain(delivery: StoredDelivery, quick: Finding | undefined): Promise<Diagnosed> {
    const { row } = delivery
    const facts = quick && known.get(causeKeyOf(quick))
    const isExample = open.some(({ deliveryId }) => deliveryId === row.id)
    // Only the full diagnosis reads the history, which tells the reasons for a late timestamp apart.
    const isCertain = quick?.proven && quick.area !== 'time'
    if (facts?.finding && !isExample && (isCertain || deliveries.length > FEW))
      return { row, facts, finding: isCertain ? quick : facts.finding, isSearched: false }
    const found = await diagnoseFully(runtime, delivery).catch((err: unknown) => {
      // Otherwise one request that breaks the diagnosis would hold up all the others.
      runtime.log.error({ err, deliveryId: row.id }, 'failure not diagnosed')
      // The quick search's summary is not masked.
      return quick ? { finding: { ...quick, summary: `${causeLabelOf(quick)}.` } } : null
    })
    if (!found?.finding) return { row, facts: {}, finding: null, isSearched: true }
    if (row.origin === 'live' || !facts) known.set(causeKeyOf(found.finding), found)
    return { row, facts: found, finding: found.finding, isSearched: true }
  }

  const results: Diagnosed[] = []
  let searches = 0
  const startMs = performance.now()
  for (const delivery of deliveries) {
    // The rest stays in the queue, so that the slice is short and the next one starts from what this one has found.
    if (searches > FEW || runtime.stopping.aborted) break
    const quick = isLarge ? undefined : await diagnoseQuickly(runtime, delivery, knownCodes)
    const result: Diagnosed =
      quick === null
        ? { row: delivery.row, facts: {}, finding: null, isSearched: false }
        : await explain(delivery, quick)
    if (result.isSearched) searches += 1
    results.push(result)
    if (performance.now() - startMs > (intake.isBusy ? BUSY_SLICE_MS : SLICE_MS)) break
  }
  await recordCauses(runtime, endpoint.id, results)
}

/** Diagnoses one slice of an endpoint's failures, and records their causes and incidents. */
export async function diagnoseFailures(
  runtime: Runtime,
  endpoint: Endpoint,
  intake: IntakeLoad,
): Promise<void> {
  const rows = await nextSlice(runtime, endpoint, intake.isBusy ? BUSY_SLICE : SLICE)
  await inTurnIfLarge(runtime, 'reading', rows[0]?.sizeBytes ?? 0, () =>
    diagnoseSlice(runtime, endpoint, rows, intake),
  )
}
