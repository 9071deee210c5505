import { z } from 'zod'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { deliveryFilter } from './delivery-filter'
import { flag, isoTime } from './fields'
import { eventTypeView } from './search'

export const PERIODS = ['1h', '24h', '7d', '30d', 'all'] as const
export type Period = (typeof PERIODS)[number]

/** GET /overview. The health of forwarding is at GET /forwarding. */
export const overviewQuery = deliveryFilter.pick({ endpointId: true, from: true, to: true }).extend({
  /** How far to look back from `to` or now, unless `from` is given. */
  period: z.enum(PERIODS).default('24h'),
  /** Also counts samples and providers' test events. */
  includeTests: flag.default(false),
})
export type OverviewQuery = z.output<typeof overviewQuery>

/** A verdict that did not occur is left out. */
const verdictCounts = z.partialRecord(z.enum(VERDICTS), z.number())
export type VerdictCounts = z.infer<typeof verdictCounts>

const moment = z.object({ id: z.string(), receivedAt: isoTime, verdict: z.enum(VERDICTS) })
export type Moment = z.infer<typeof moment>

export const overviewView = z.object({
  /** Widened to whole buckets, which are aligned to UTC. Every count is for this time. */
  from: isoTime,
  to: isoTime,
  bucketMs: z.number(),
  buckets: z.array(z.object({ from: isoTime, verdicts: verdictCounts })),
  verdicts: verdictCounts,
  duplicates: z.number(),
  firstFailure: moment.nullable(),
  /** The top ten of each. */
  reasons: z.array(
    z.object({ reason: z.string(), verdict: z.enum(VERDICTS), text: z.string(), count: z.number() }),
  ),
  eventTypes: z.array(eventTypeView),
  endpoints: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      verdicts: verdictCounts,
      /** This and `failingSince` are not limited to the period. */
      lastDelivery: moment.nullable(),
      /** If the last delivery failed: the first failure since the last valid one. */
      failingSince: moment.nullable(),
    }),
  ),
})
export type OverviewView = z.infer<typeof overviewView>
