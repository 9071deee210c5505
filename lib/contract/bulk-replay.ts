import { z } from 'zod'
import { strictFilter } from './delivery-filter'
import { isoTime, line } from './fields'
import { destination, signing } from './replay'

const scope = {
  /** Give either this or `filter`. */
  ids: z.array(line(100)).min(1).max(10_000).optional(),
  filter: strictFilter.optional(),
  /** Takes samples and imports too. So does a filter that names their origin. */
  anyOrigin: z.boolean().optional(),
  /** Leaves out every verdict but `valid`. */
  onlyValid: z.boolean().optional(),
  /** Sends only the first delivery of each event. */
  skipDuplicates: z.boolean().optional(),
}
const hasOneScope = ({ ids, filter }: { ids?: unknown; filter?: unknown }): boolean => !ids !== !filter
const ONE_SCOPE = 'Give either ids or a filter'

/** POST /bulk-replays/previews counts what a bulk replay would send, and sends nothing. */
export const bulkScope = z.strictObject(scope).refine(hasOneScope, ONE_SCOPE)
export type BulkScope = z.output<typeof bulkScope>

export const bulkPreview = z.object({
  count: z.number(),
  /** Of the scope, whether or not `onlyValid` leaves them out. Re-signing them needs `confirm`. */
  notValid: z.number(),
  /** Samples and imports in the scope, whether or not `anyOrigin` takes them. */
  notLive: z.number(),
  /** Duplicates in the scope, whether or not `skipDuplicates` leaves them out. */
  duplicates: z.number(),
  /** As a filter's `to`, this keeps later arrivals out of the replay. */
  countedAt: isoTime,
})
export type BulkPreview = z.infer<typeof bulkPreview>

/** POST /bulk-replays */
export const bulkInput = destination
  .extend({
    ...scope,
    ratePerSecond: z.number().min(0.01).max(100).default(5),
    confirm: z.boolean().optional(),
  })
  .refine(hasOneScope, ONE_SCOPE)
export type BulkInput = z.output<typeof bulkInput>

export const bulkView = z.object({
  id: z.string(),
  state: z.enum(['running', 'done', 'cancelled']),
  /** Without user and password. */
  url: z.string(),
  signing,
  ratePerSecond: z.number(),
  createdBy: z.string(),
  createdAt: isoTime,
  endedAt: isoTime.nullable(),
  total: z.number(),
  acknowledged: z.number(),
  failed: z.number(),
  /** Not sent: deleted meanwhile, or not signable. */
  skipped: z.number(),
  lastFailure: z.object({ deliveryId: z.string(), reason: z.string() }).nullable(),
})
export type BulkView = z.infer<typeof bulkView>
