import { z } from 'zod'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { BODY_STATES } from '@/lib/wire/paste/paste'
import { deliveryView, messageView } from './delivery'
import { appSignature, diagnosisView } from './diagnosis'
import { base64, headerPair, isoTime, line } from './fields'

export const verifyFields = z.object({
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

/** POST /verify stores nothing. Unknown fields are ignored, and null stands for a field left out. */
export const verifyInput = verifyFields
  .extend({
    headers: verifyFields.shape.headers.nullish(),
    /** The request as a log, a page or another tool shows it. `method`, `url` and `bodyBase64` override its parts. */
    paste: z.string().nullish(),
    /** The same, for a file that is not UTF-8 text. */
    pasteBase64: base64.nullish(),
  })
  .refine(
    ({ headers, paste, pasteBase64 }) =>
      [headers, paste, pasteBase64].filter((one) => one != null).length === 1,
    {
      path: ['headers'],
      error: 'Give one of headers, paste and pasteBase64',
    },
  )
export type VerifyInput = z.output<typeof verifyInput>

export const verifyView = deliveryView
  .pick({ reason: true, reasonText: true, checks: true, eventId: true, eventType: true, signedAt: true })
  .extend({
    verdict: z.enum(VERDICTS),
    /** What the signature covers. The caller gave the secret, so the expected signature is shown. */
    message: messageView,
    ...diagnosisView.shape,
    /** For a paste: what it was read as, what became of the body's bytes, and what was assumed. */
    paste: z
      .object({ form: z.string(), bodyState: z.enum(BODY_STATES), notes: z.array(z.string()) })
      .optional(),
  })
export type VerifyView = z.infer<typeof verifyView>
