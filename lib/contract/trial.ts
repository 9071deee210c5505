import { z } from 'zod'
import { endpointPatch } from './endpoint'
import { secretValue } from './secret'

/** POST /endpoints/{id}/trials judges the latest live deliveries by a change that is not saved. */
export const trialInput = z.strictObject({
  /** Judged as if it were the only one. */
  secret: secretValue.nullish(),
  /** As for PATCH /endpoints/{id}. */
  settings: endpointPatch.optional(),
  /** Takes the failed deliveries from this incident only. */
  incidentId: z
    .string()
    .regex(/^\w{1,100}$/, 'This is not an incident id')
    .optional(),
})
export type TrialInput = z.output<typeof trialInput>

/** Up to 100 deliveries of each sort are tried. Unchecked ones count as failed. */
export const trialView = z.object({
  failed: z.object({ tried: z.number(), fixed: z.number() }),
  valid: z.object({ tried: z.number(), broken: z.number() }),
})
export type TrialView = z.infer<typeof trialView>
