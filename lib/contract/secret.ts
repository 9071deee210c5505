import { z } from 'zod'
import { isoTime, line } from './fields'

const SECRET_KINDS = [
  'verify',
  'privateKey',
  'verifyToken',
  'hashIv',
  'apiV3Key',
  'testKey',
  'testPrivateKey',
] as const

export const secretValue = z.string().min(1, 'Enter a secret').max(32_768)

const label = line(120)

export const secretView = z.object({
  id: z.string(),
  kind: z.enum(SECRET_KINDS),
  label: z.string().nullable(),
  /** Equal for equal values on this server. It is made with the encryption key, so no guess can be checked against it. */
  fingerprint: z.string(),
  /** `expiring` is inside its grace period, and still verifies. */
  status: z.enum(['active', 'expiring', 'expired', 'revoked']),
  createdAt: isoTime,
  expiresAt: isoTime.nullable(),
  revokedAt: isoTime.nullable(),
  lastMatchedAt: isoTime.nullable(),
  /** Signs of paste damage. They never show the secret. */
  warnings: z.array(z.string()),
  /** The public half of a `privateKey` or `testPrivateKey`. */
  publicKey: z.string().nullable(),
})
export type SecretView = z.infer<typeof secretView>

/** POST /endpoints/{id}/secrets. DELETE /endpoints/{id}/secrets/{secretId} revokes one at once. */
export const rotationInput = z.strictObject({
  kind: z
    .enum(['verify', 'privateKey', 'verifyToken', 'hashIv', 'apiV3Key', 'testPrivateKey'])
    .default('verify'),
  /** Left out, one is generated: a shared secret, a token or a key pair. */
  secret: secretValue.nullish(),
  label: label.optional(),
  /** How long the older secrets of this kind stay active. */
  graceSeconds: z.number().min(0).max(31_536_000).default(86_400),
})
export type RotationInput = z.output<typeof rotationInput>

export const rotationView = secretView.extend({
  /** Only if it was generated here, and only this once. */
  secret: z.string().optional(),
  /** For POST /endpoints/{id}/undos. Null if nothing changed. */
  undoId: z.string().nullable(),
})
export type RotationView = z.infer<typeof rotationView>

/** PATCH /endpoints/{id}/secrets/{secretId} */
export const secretPatch = z.strictObject({
  /** Null keeps the secret for good. An expired secret can be brought back, and a revoked one cannot. */
  expiresAt: isoTime.nullable().optional(),
  label: label.nullable().optional(),
})
export type SecretPatch = z.output<typeof secretPatch>
