import { z } from 'zod'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { deliveryView, messageView } from './delivery'
import { appSignature, diagnosisView } from './diagnosis'
import { base64, headerPair, isoTime, line } from './fields'

/** POST /verify stores nothing. Unknown fields are ignored, and null stands for a field left out. */
export const verifyInput = z.object({
  provider: line(64).toLowerCase(),
  /** Taken exactly as given. Left out, the provider's published key is used, if it has one. */
  secret: z.string().max(32_768).nullish(),
  /** As an endpoint's, `privateKey` and `verifyToken` included. */
  options: z.record(z.string(), z.unknown()).nullish(),
  toleranceSeconds: z.number().min(0).max(315_360_000).nullish(),
  method: line(32).toUpperCase().nullish(),
  /** The URL that the sender called. Only some providers sign it. */
  url: z.string().trim().max(16_384).nullish(),
  headers: z.array(headerPair).max(1000),
  bodyBase64: base64.nullish(),
  /** When the request arrived. Left out, now. */
  at: isoTime.nullish(),
  appSignature: appSignature.nullish(),
  /** The body went through a clipboard, which can change its line ends and its last newline. */
  wasPasted: z.boolean().nullish(),
})
export type VerifyInput = z.output<typeof verifyInput>

export const verifyView = deliveryView
  .pick({ reason: true, reasonText: true, checks: true, eventId: true, eventType: true, signedAt: true })
  .extend({
    verdict: z.enum(VERDICTS),
    /** What the signature covers. The caller gave the secret, so the expected signature is shown. */
    message: messageView,
    ...diagnosisView.shape,
  })
export type VerifyView = z.infer<typeof verifyView>
