import { z } from 'zod'
import { appCheckView } from './app-check'
import { base64, headerName, headerPair, headerValue, httpUrl, isoTime, line } from './fields'

export const signing = z.enum(['original', 'fresh'])
export type Signing = z.infer<typeof signing>

export const FAILURE_CODES = [
  'connection_refused',
  'connection_reset',
  'timeout',
  'dns',
  'tls',
  'unreachable',
  'forbidden_address',
  'bad_response',
  'cannot_sign',
  'cancelled',
  'failed',
] as const
export type FailureCode = (typeof FAILURE_CODES)[number]

/** Where a stored delivery goes, and how it is signed. Replays, bulk replays and forwards share it. */
export const destination = z.strictObject({
  url: httpUrl,
  signing: signing.default('original'),
  /** Adds the path suffix and query that the delivery arrived with. */
  appendPath: z.boolean().optional(),
})

const edits = {
  /** For a provider that encrypts, the plaintext. */
  bodyBase64: base64.optional(),
  /** These replace the headers of the same name. A null value removes them. */
  headers: z
    .array(z.tuple([headerName.max(256), headerValue.max(16_384).nullable()]))
    .max(200)
    .optional(),
  /** Signs with this secret instead of the newest active one. */
  secretId: line(100).optional(),
}

/** POST /deliveries/{id}/replays */
export const replayInput = destination.extend({
  ...edits,
  /** Re-signs although the delivery's own signature did not verify. */
  confirm: z.boolean().optional(),
})
export type ReplayInput = z.output<typeof replayInput>

/** GET /endpoints/{id}/draft: an unsigned sample event with fresh ids, to edit and compose from. */
export const draftQuery = z.object({ event: line(200).optional() })
export const draftView = z.object({
  event: z.string(),
  events: z.array(z.string()),
  query: z.string(),
  headers: z.array(headerPair),
  body: z.string(),
})
export type DraftView = z.infer<typeof draftView>

/** POST /endpoints/{id}/compositions signs a sample event and sends it. Nothing is stored. */
export const compositionInput = z.strictObject({
  url: httpUrl,
  ...draftQuery.shape,
  ...edits,
  /** Replaces the sample's query. */
  query: z.string().max(4096).optional(),
})
export type CompositionInput = z.output<typeof compositionInput>

const ATTEMPT_KINDS = ['replay', 'bulk', 'forward', 'listen', 'compose'] as const

/** The answer to a replay, and a row of GET /deliveries/{id}/attempts. */
export const attemptView = z.object({
  id: z.string(),
  kind: z.enum(ATTEMPT_KINDS),
  at: isoTime,
  /** The name of the token that asked for it. Null for a forward. */
  sentBy: z.string().nullable(),
  method: z.string(),
  url: z.string(),
  /** Secrets are masked for everyone, and a fresh signature for all but admins. */
  requestHeaders: z.array(headerPair),
  signing,
  isEdited: z.boolean(),
  /** Null if no answer came. */
  status: z.number().nullable(),
  acknowledged: z.boolean(),
  /** What counted as an acknowledgement. Only a forward does not go by the provider's rule. */
  rule: z.string(),
  /** Set on a forward that the app accepted in a way that the provider would not have counted. */
  warning: z.string().nullable(),
  durationMs: z.number(),
  error: z.string().nullable(),
  errorCode: z.enum(FAILURE_CODES).nullable(),
  responseHeaders: z.array(headerPair),
  responseBody: z.string(),
  /** `base64` where the body is not UTF-8. */
  responseBodyEncoding: z.enum(['utf8', 'base64']),
  isResponseTruncated: z.boolean(),
  /** Set if the app ran under `hookproof run`, with a token for this server. */
  appCheck: appCheckView.optional(),
})
export type AttemptView = z.infer<typeof attemptView>
