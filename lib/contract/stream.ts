import { z } from 'zod'
import type { DeliverySummary } from './delivery'

/**
 * GET /stream sends these events:
 * - `ready`, first, with the current cursor as its id;
 * - `delivery`, with a delivery summary as data and a cursor as id, in the order of commit;
 * - `verified`, only with `verifiedCursor`: a delivery has turned valid;
 * - `changed`, with `{ "topic": "endpoints" | "deliveries" | "jobs" | "incidents" }`: fetch that resource again;
 * - `ping`, every 15 seconds.
 */
export const streamQuery = z.object({
  endpointId: z.string().max(100).optional(),
  /** Resumes after this event. The `Last-Event-ID` header does the same, and wins. */
  cursor: z.coerce.number<number>().int().min(0).optional(),
  /** Asks for the `verified` events after this one. GET /endpoints/{id}/cursor gives the latest. */
  verifiedCursor: z.coerce.number<number>().int().min(0).optional(),
})
export type StreamQuery = z.output<typeof streamQuery>

export interface VerifiedEvent {
  verifiedCursor: number
  firstVerdict: DeliverySummary['verdict']
  /** Null if its `delivery` event is still to come, and will show it as valid. */
  delivery: DeliverySummary | null
}
