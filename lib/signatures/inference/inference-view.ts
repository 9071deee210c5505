import { z } from 'zod'
import { schemeSchema } from '../scheme/scheme-schema'

const match = z.object({
  /** Reproduces the signature. It is what `options.scheme` of a custom endpoint takes. */
  scheme: schemeSchema,
  /** Providers that sign exactly so, likeliest first, with the options that it takes. */
  providers: z.array(
    z.object({ id: z.string(), name: z.string(), options: z.record(z.string(), z.boolean()) }),
  ),
  /** Set where the secret fits only without the blanks or quotes around it. */
  tidiedSecret: z.string().nullable(),
  notes: z.array(z.string()),
  /** Schemes that differ from it in one rule, and that these requests cannot tell from it. */
  alternatives: z.array(z.object({ difference: z.string(), scheme: schemeSchema })),
})
export type InferredScheme = z.infer<typeof match>

export const inferenceView = z.object({
  match: match.nullable(),
  /** Where something stands that could be a signature, such as "header X-Signature". */
  places: z.array(z.string()),
  /** How many signatures were computed. */
  candidates: z.number(),
  /** The budget ran out before the least likely messages were tried. */
  stoppedEarly: z.boolean(),
})
export type InferenceView = z.infer<typeof inferenceView>

export interface Progress {
  /** What is being tried: messages with the body in them, or messages of its fields. */
  stage: 'body' | 'fields'
  candidates: number
  /** How much of the budget is spent. Most searches end long before 100. */
  percent: number
}
