import { z } from 'zod'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { ORIGINS } from './delivery-filter'
import { headerPair, isoTime } from './fields'
import { FORWARD_STATES } from './forward'

/** A row of GET /deliveries, and the data of a `delivery` event on GET /stream. */
export const deliverySummary = z.object({
  id: z.string(),
  endpointId: z.string(),
  receivedAt: isoTime,
  method: z.string(),
  sizeBytes: z.number(),
  origin: z.enum(ORIGINS),
  verdict: z.enum(VERDICTS),
  /** A stable code for why the verdict is what it is. */
  reason: z.string(),
  /** The code of the finding that explains a failure. It is null until the background diagnosis has got to it. */
  cause: z.string().nullable(),
  /** The cause in a few words, such as "Line break in secret". */
  causeLabel: z.string().nullable(),
  /** The incident that counts it, also after it has turned valid. */
  incidentId: z.string().nullable(),
  eventId: z.string().nullable(),
  eventType: z.string().nullable(),
  objectId: z.string().nullable(),
  duplicateOf: z.string().nullable(),
  /** The first delivery with this event id, if its content was different. This one is then an event of its own. */
  reusesIdOf: z.string().nullable(),
  /** The provider's own test button sent it. */
  isTest: z.boolean(),
  replyStatus: z.number().nullable(),
  forwarding: z.enum(FORWARD_STATES).nullable(),
  /** The payment, exactly as sent. `majorAmount` is `amount` in whole units, where the provider sends minor ones. */
  glance: z
    .object({
      amount: z.string(),
      majorAmount: z.string(),
      currency: z.string(),
      status: z.string(),
      reference: z.string(),
    })
    .partial()
    .nullable(),
})
export type DeliverySummary = z.infer<typeof deliverySummary>

const replyView = z.object({
  status: z.number(),
  headers: z.array(headerPair),
  body: z.string(),
  delayMs: z.number().optional(),
  isCustom: z.boolean().optional(),
})
export type ReplyView = z.infer<typeof replyView>

/**
 * GET /deliveries/{id}, and POST /deliveries/{id}/verifications. The bytes are at GET /deliveries/{id}/body,
 * and a decrypted body at GET /deliveries/{id}/plaintext.
 */
export const deliveryView = deliverySummary.extend({
  provider: z.string(),
  target: z.string(),
  /** The URL that a signature over the URL is checked against. */
  url: z.string(),
  headers: z.array(headerPair),
  /** Positions in `headers` whose value is masked: a secret, or a credential that only an admin sees. */
  maskedHeaders: z.array(z.number()),
  remoteAddress: z.string().nullable(),
  /** It came through Next's route handler, which changes the case and order of headers. */
  isNormalised: z.boolean(),
  isEncrypted: z.boolean(),
  reasonText: z.string(),
  firstVerdict: z.enum(VERDICTS),
  checks: z.array(
    z.object({
      code: z.string(),
      name: z.string(),
      outcome: z.enum(['pass', 'fail', 'warn', 'info']),
      text: z.string(),
    }),
  ),
  secretId: z.string().nullable(),
  signedAt: isoTime.nullable(),
  /** Null for an import whose reply is unknown. */
  reply: replyView.nullable(),
})
export type DeliveryView = z.infer<typeof deliveryView>

/** GET /deliveries/{id}/message: what the signature covers, by today's settings. No parts means no scheme applies. */
export const messageView = z.object({
  /** `base64` holds the first 256 KiB of a part, and `sizeBytes` its whole length. */
  parts: z.array(z.object({ label: z.string(), base64: z.string(), sizeBytes: z.number() })),
  receivedSignatures: z.array(z.string()),
  /** For an admin only, since its reader could forge this request. */
  expectedSignature: z.string().nullable(),
})
export type MessageView = z.infer<typeof messageView>
