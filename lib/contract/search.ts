import { z } from 'zod'
import { deliverySummary } from './delivery'
import { deliveryFilter, deliveryIds, strictFilter } from './delivery-filter'

/** The text that a search found, with a little of what surrounds it. */
const excerpt = z.object({ before: z.string(), match: z.string(), after: z.string() })
export type MatchExcerpt = z.infer<typeof excerpt>

/** The app's answer to the latest forward, or to the latest request that `hookproof listen` passed on. */
const appAnswer = z.object({
  /** Null if no answer came. */
  status: z.number().nullable(),
  acknowledged: z.boolean(),
  /** Empty if it was acknowledged. Otherwise the start of the app's own text, or why no answer came. */
  error: z.string(),
})
export type AppAnswer = z.infer<typeof appAnswer>

/** A row of GET /deliveries. The further fields are there only if `expand` names them. */
export const listedDelivery = deliverySummary.extend({
  appAnswer: appAnswer.nullish(),
  excerpt: excerpt.nullish(),
})
export type ListedDelivery = z.infer<typeof listedDelivery>

/** GET /deliveries/count */
export const countQuery = deliveryFilter.extend({
  /** Stops counting here, which keeps a count by text or by forwarding state quick. */
  atMost: z.coerce.number<number>().int().min(1).optional(),
})
export const countView = z.object({ count: z.number() })

/** POST /deliveries/deletions */
export const deletionInput = z
  .strictObject({
    ids: deliveryIds.optional(),
    filter: strictFilter
      .refine(
        (filter) => Object.keys(filter).length > 0,
        'This is empty. To delete every delivery, send "all": true',
      )
      .optional(),
    all: z.literal(true).optional(),
  })
  .refine((input) => Object.keys(input).length === 1, 'Give exactly one of ids, filter and all')
export type DeletionInput = z.output<typeof deletionInput>
export const deletionView = z.object({ deleted: z.number() })
export type DeletionView = z.infer<typeof deletionView>

/** A row of GET /event-types, most frequent first. */
export const eventTypeView = z.object({ eventType: z.string(), count: z.number() })
export type EventTypeView = z.infer<typeof eventTypeView>

/** GET /search/status */
export const searchStatus = z.object({
  /** Deliveries that arrived, were judged again or were deleted, and that the index has yet to follow. */
  behind: z.number(),
  /** Search covers this much of a body, after decrypting and decompressing it. */
  coveredBodyBytes: z.number(),
})
export type SearchStatus = z.infer<typeof searchStatus>
