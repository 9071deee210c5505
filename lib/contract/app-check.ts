import { z } from 'zod'
import { base64, headerPair } from './fields'
import { comparisonView, findingView } from './finding'

const MAX_CHECK_LENGTH = 65_536

/** What `hookproof run` saw the app do with the signature of one attempt. */
export const appCheckView = z.object({
  matched: z.boolean(),
  findings: z.array(findingView),
  comparison: comparisonView.nullable(),
})
export type AppCheckView = z.infer<typeof appCheckView>

const fingerprint = z.string().regex(/^[\da-f]{64}$/)

/** POST /deliveries/{id}/app-checks. Nothing in it is made from the app's key. */
export const appCheckInput = z
  .strictObject({
    /** As the app got it. It is judged, and not kept. */
    request: z.strictObject({
      method: z.string().max(100),
      url: z.string().max(65_536),
      headers: z.array(headerPair).max(2000),
      bodyBase64: base64,
    }),
    /** How long ago it reached the app. The two machines' clocks need not agree. */
    ageMs: z.number().min(0).max(86_400_000),
    status: z.number().int().nullable(),
    ...appCheckView.shape,
    /** SHA-256 of the algorithm's name, a line feed and a message over which the app's key misses the signature. */
    keyFailsOn: z.strictObject({ hashed: fingerprint, expected: fingerprint }).optional(),
  })
  .refine(
    ({ findings, comparison }) => JSON.stringify([findings, comparison]).length <= MAX_CHECK_LENGTH,
    `The findings and the comparison may have ${MAX_CHECK_LENGTH} characters of JSON`,
  )
export type AppCheckInput = z.output<typeof appCheckInput>

export const appCheckResult = z.object({
  /** The attempt that it is kept with. Null if none fits, as before the app's answer is recorded. */
  attemptId: z.string().nullable(),
  /** With another key in the app proven, where it was only suspected. */
  findings: z.array(findingView),
  /** The app hashed the very message that the endpoint's secret signs. */
  isMessageRight: z.boolean(),
})
export type AppCheckResult = z.infer<typeof appCheckResult>
