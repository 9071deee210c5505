import { z } from 'zod'
import { isoTime } from './fields'

export const REFUSAL_REASONS = [
  'unknown_endpoint',
  'too_large',
  'not_committed',
  'over_budget',
  'busy',
  'too_many_chunks',
] as const
export type RefusalReason = (typeof REFUSAL_REASONS)[number]

/** GET /refusals: requests that were turned away and not stored, counted by endpoint and reason. */
export const refusalView = z.object({
  endpointId: z.string().nullable(),
  reason: z.enum(REFUSAL_REASONS),
  status: z.number(),
  description: z.string(),
  count: z.number(),
  lastAt: isoTime,
  lastPath: z.string(),
})
export type RefusalView = z.infer<typeof refusalView>
