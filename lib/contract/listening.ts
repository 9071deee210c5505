import { z } from 'zod'
import { base64, headerPair, isoTime } from './fields'
import { destination, FAILURE_CODES, signing } from './replay'

// A listener asks for its cursor, follows GET /stream, fetches a handover for each delivery, sends that to the
// app itself, and posts the app's answer.

/** GET /endpoints/{id}/cursor. Without either parameter, the cursor is at the latest delivery. */
export const cursorQuery = z.object({
  /** The id of the last event that was handled. */
  cursor: z.coerce.number<number>().int().min(0).optional(),
  /** When that delivery arrived. It counts alone, or where the database was restored and the cursor is void. */
  after: isoTime.optional(),
})
export type CursorQuery = z.output<typeof cursorQuery>

/** For each endpoint, this many deleted events are remembered. */
export const KEPT_REMOVALS = 10_000

export const cursorView = z.object({
  /** For GET /stream. */
  cursor: z.number(),
  /** For GET /stream: the latest delivery that has turned valid. */
  verifiedCursor: z.number(),
  /** Events up to this id are backlog. */
  latest: z.number(),
  backlogCount: z.number(),
  /** Valid or unchecked live deliveries that arrived after `after`, and have been deleted since. */
  deletedCount: z.number(),
  now: isoTime,
})
export type CursorView = z.infer<typeof cursorView>

/** POST /deliveries/{id}/handovers builds the request that a forward would send, and sends nothing. */
export const handoverInput = destination
export type HandoverInput = z.output<typeof handoverInput>

export const handoverView = z.object({
  method: z.string(),
  url: z.string(),
  headers: z.array(headerPair),
  bodyBase64: z.string(),
  /** Only a valid delivery is re-signed. */
  signing,
  /** Why it is not re-signed, although that was asked for. */
  whyOriginal: z.string().nullable(),
  /** Its timestamp is outside the tolerance by now. */
  isStale: z.boolean(),
  /** Goes back with the answer. */
  receipt: z.string(),
})
export type HandoverView = z.infer<typeof handoverView>

const durationMs = z.number().min(0).max(86_400_000)
const receipt = z.string().max(1_000_000)

/** POST /deliveries/{id}/answers records what became of a handover, as an attempt. */
export const answerInput = z.union([
  z.strictObject({
    receipt,
    durationMs,
    status: z.number().int().min(100).max(999),
    headers: z.array(z.tuple([z.string().max(1000), z.string().max(262_144)])).max(1000),
    bodyBase64: base64.max(90_000),
    isTruncated: z.boolean().default(false),
  }),
  z.strictObject({ receipt, durationMs, errorCode: z.enum(FAILURE_CODES), error: z.string().max(2000) }),
])
export type AnswerInput = z.output<typeof answerInput>
