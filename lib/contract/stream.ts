import { z } from 'zod'

/**
 * GET /stream sends these events:
 * - `ready`, first, with the current cursor as its id;
 * - `delivery`, with a delivery summary as data and a cursor as id, in the order of commit;
 * - `changed`, with `{ "topic": "endpoints" | "deliveries" | "jobs" | "incidents" }`: fetch that resource again;
 * - `ping`, every 15 seconds.
 */
export const streamQuery = z.object({
  endpointId: z.string().max(100).optional(),
  /** Resumes after this event. The `Last-Event-ID` header does the same, and wins. */
  cursor: z.coerce.number<number>().int().min(0).optional(),
})
export type StreamQuery = z.output<typeof streamQuery>
