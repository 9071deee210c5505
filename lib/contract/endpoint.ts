import { z } from 'zod'
import { headerName, headerValue, httpUrl, isoTime, line } from './fields'
import { forwardSettings } from './forward'
import { secretValue, secretView } from './secret'

// These would let a reply break the framing, lift the sandbox or set a cookie on the dashboard's origin.
const RESERVED_HEADER =
  /^(content-length|transfer-encoding|connection|trailer|upgrade|set-cookie|clear-site-data|content-security-policy|x-content-type-options|service-worker-allowed|hookproof-delivery)$/i

const customReply = z.strictObject({
  status: z.number().int().min(200).max(599).default(200),
  headers: z
    .array(
      z.tuple([
        headerName.refine((name) => !RESERVED_HEADER.test(name), 'Hookproof sets or forbids this header'),
        headerValue.max(4096),
      ]),
    )
    .max(20)
    .default([]),
  body: z.string().max(65_536).default(''),
  delayMs: z.number().int().min(0).max(120_000).default(0),
})

const retention = z.strictObject({
  maxAgeDays: z.number().positive().max(36_500).nullish(),
  maxCount: z.number().int().positive().nullish(),
})
export type Retention = z.infer<typeof retention>

export const slug = z
  .string()
  .trim()
  .regex(/^[\w-]{3,64}$/, 'Use 3 to 64 letters, digits, hyphens or underscores')

const settings = z.strictObject({
  name: line(120),
  provider: line(64).toLowerCase(),
  /** The provider's extras. `privateKey`, `verifyToken`, `hashIv` and `apiV3Key` are taken here, kept as secrets and never shown. */
  options: z.record(z.string(), z.unknown()),
  /** Null means the provider's default. */
  toleranceSeconds: z.number().min(0).max(315_360_000).nullable(),
  onFailure: z.enum(['reject', 'accept']),
  /** Addresses and CIDR ranges. Empty lets every address in. */
  allowedIps: z.array(line(64)).max(500),
  /** The URL that the provider was given. A bare origin gets `/in/{slug}` added. */
  publicUrl: httpUrl.nullable(),
  forward: forwardSettings.nullable(),
  customReply: customReply.nullable(),
  retention: retention.nullable(),
  /** An incident opens when no valid delivery has come for this long. Null switches that off. */
  expectEverySeconds: z.number().min(1).max(31_536_000).nullable(),
})
export type EndpointSettings = z.infer<typeof settings>

/** PATCH /endpoints/{id}. A field that is given replaces the stored one whole. */
export const endpointPatch = settings.partial()
export type EndpointPatch = z.output<typeof endpointPatch>

/** POST /endpoints */
export const endpointInput = endpointPatch.extend({
  name: settings.shape.name,
  provider: settings.shape.provider,
  secret: secretValue.nullish(),
  /** Left out, an unguessable one is made. */
  slug: slug.optional(),
})
export type EndpointInput = z.output<typeof endpointInput>

export const endpointView = settings.extend({
  id: z.string(),
  slug: z.string(),
  /** What to enter at the provider. */
  url: z.string(),
  createdAt: isoTime,
  /** Samples and imports count too. The endpoint’s status has the last live delivery. */
  lastDeliveryAt: isoTime.nullable(),
  lastReplayUrl: z.string().nullable(),
  /** Newest first, retired ones included. */
  secrets: z.array(secretView),
  warnings: z.array(z.string()),
  /** The last fix or rotation, while POST /endpoints/{id}/undos can take it back. */
  undo: z.object({ id: z.string(), label: z.string(), at: isoTime }).nullable(),
})
export type EndpointView = z.infer<typeof endpointView>

/** POST /endpoints/{id}/undos answers with the endpoint. The id keeps it from taking back a later change. */
export const undoInput = z.strictObject({ id: z.string().max(100) })

/** POST /endpoints/{id}/samples answers with the stored delivery. */
export const sampleInput = z.strictObject({
  /** One of the provider's sample events. */
  event: line(200).optional(),
  /** Damages the request after signing, as a relay would. */
  broken: z.boolean().default(false),
})
export type SampleInput = z.output<typeof sampleInput>

/** POST /endpoints/{id}/verifications verifies every stored delivery that is not valid again. */
export const reverificationInput = z.strictObject({
  /** Forwards what turns valid, and what an earlier verification made valid without forwarding it. */
  forward: z.boolean().default(false),
})
export const reverificationView = z.object({ checked: z.number(), changed: z.number(), nowValid: z.number() })
export type ReverificationView = z.infer<typeof reverificationView>
