import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { OverviewQuery, OverviewView, VerdictCounts } from '@/lib/contract/overview'
import type { EventTypeView } from '@/lib/contract/search'
import { allEndpoints, getEndpoint } from '@/lib/endpoints/find-endpoint'
import { invalid } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { describeReason, type Verdict } from '@/lib/signatures/providers/verdict'
import { DAY_MS, HOUR_MS, iso, MINUTE_MS } from '@/lib/time'
import { type Stretch, stretchesOf, tallySql, SPANS_MS } from '../filter/tally-sql'
import { FAILURES, findLatest, findMoment } from './find-moments'

const MAX_BUCKETS = 100
// Few sizes between the tally's own spans, since a bucket is summed from every span within it.
const SIZES_MS = [MINUTE_MS, 5 * MINUTE_MS, HOUR_MS, 3 * HOUR_MS, DAY_MS, 7 * DAY_MS]

interface Buckets extends Stretch {
  bucketMs: number
}

/** The shortest buckets of which a chart's worth covers the time, and the tally's span that they are made of. */
function chooseBuckets(fromMs: number, toMs: number): Buckets {
  const shortestMs = (toMs - fromMs) / MAX_BUCKETS
  const bucketMs = SIZES_MS.find((sizeMs) => sizeMs >= shortestMs) ?? Math.ceil(shortestMs / DAY_MS) * DAY_MS
  return {
    bucketMs,
    spanMs: SPANS_MS.find((spanMs) => bucketMs % spanMs === 0) ?? MINUTE_MS,
    fromMs: Math.floor(fromMs / bucketMs) * bucketMs,
    toMs: Math.ceil(toMs / bucketMs) * bucketMs,
  }
}

const PERIODS_MS = { '1h': HOUR_MS, '24h': DAY_MS, '7d': 7 * DAY_MS, '30d': 30 * DAY_MS }
const TOP_TEN = 'ORDER BY "count" DESC, 1 LIMIT 10'

type Counted = { verdict: Verdict; count: number }

function byVerdict(rows: Counted[]): VerdictCounts {
  const counts: VerdictCounts = {}
  for (const { verdict, count } of rows) counts[verdict] = (counts[verdict] ?? 0) + count
  return counts
}

async function timeOf(
  runtime: Runtime,
  filter: DeliveryFilter,
  { from, to, period }: OverviewQuery,
): Promise<[number, number]> {
  const toMs = to ? Date.parse(to) : Date.now() + 1
  let fromMs = from ? Date.parse(from) : toMs - (period === 'all' ? HOUR_MS : PERIODS_MS[period])
  const first = !from && period === 'all' && (await findMoment(runtime, filter, { order: 'oldest' }))
  if (first) fromMs = Math.min(fromMs, Date.parse(first.receivedAt))
  fromMs = Math.max(fromMs, 0)
  if (fromMs >= toMs) throw invalid({ path: 'from', message: 'The start must be before the end' })
  return [fromMs, toMs]
}

export async function describeOverview(runtime: Runtime, query: OverviewQuery): Promise<OverviewView> {
  const one = query.endpointId ? await getEndpoint(runtime, query.endpointId) : undefined
  const filter: DeliveryFilter = {
    endpointId: one?.id,
    ...(!query.includeTests && { origin: ['live', 'import'], test: false }),
  }
  const { bucketMs, ...time } = chooseBuckets(...(await timeOf(runtime, filter, query)))
  const from = iso(time.fromMs)
  const to = iso(time.toMs)
  const whole = stretchesOf(time.fromMs, time.toMs)

  function sum<Row>(
    columns: string,
    rest: string,
    stretches: Stretch[],
    more?: DeliveryFilter,
  ): Promise<Row[]> {
    const { sql, params } = tallySql({ ...filter, ...more }, stretches)
    return runtime.db.query<Row>(`SELECT ${columns}, SUM("count") AS "count" FROM (${sql}) t ${rest}`, params)
  }
  const [series, totals, reasons, eventTypes, firstFailure, endpoints] = await Promise.all([
    sum<Counted & { bucket: number }>(`floor("atMs" / ${bucketMs}) AS "bucket", "verdict"`, 'GROUP BY 1, 2', [
      time,
    ]),
    sum<Counted & { endpointId: string; isDuplicate: unknown }>(
      '"endpointId", "verdict", "isDuplicate"',
      'GROUP BY 1, 2, 3',
      whole,
    ),
    sum<Counted & { reason: string }>('"reason", "verdict"', `GROUP BY 1, 2 ${TOP_TEN}`, whole, {
      verdict: FAILURES,
    }),
    sum<EventTypeView>('"eventType"', `WHERE "eventType" <> '' GROUP BY 1 ${TOP_TEN}`, whole),
    findMoment(runtime, { ...filter, verdict: FAILURES, from, to }, { order: 'oldest' }),
    one ? [one] : allEndpoints(runtime),
  ])
  return {
    from,
    to,
    bucketMs,
    buckets: Array.from({ length: (time.toMs - time.fromMs) / bucketMs }, (_, at) => ({
      from: iso(time.fromMs + at * bucketMs),
      verdicts: byVerdict(series.filter(({ bucket }) => bucket === time.fromMs / bucketMs + at)),
    })),
    verdicts: byVerdict(totals),
    duplicates: totals.reduce((all, { isDuplicate, count }) => all + (isDuplicate ? count : 0), 0),
    firstFailure,
    reasons: reasons.map((row) => ({ ...row, text: describeReason(row.reason) })),
    eventTypes,
    endpoints: await Promise.all(
      endpoints.map(async ({ id, settings: { name } }) => ({
        id,
        name,
        verdicts: byVerdict(totals.filter(({ endpointId }) => endpointId === id)),
        ...(await findLatest(runtime, { ...filter, endpointId: id })),
      })),
    ),
  }
}
