import { z } from 'zod'
import { SUBJECTS, type SearchReport } from '@/lib/signatures/diagnosis/finding'
import { deliveryView } from './delivery'
import { comparisonView, findingView } from './finding'
import { trialView } from './trial'

export type { Comparison, Finding, SearchReport } from '@/lib/signatures/diagnosis/finding'

const findingWithTrial = findingView.extend({
  /** What the `action` would fix and break. */
  trial: trialView.optional(),
  /** The `action` would break valid deliveries, so it is not the thing to do first. */
  isDemoted: z.boolean().optional(),
})
export type FindingWithTrial = z.infer<typeof findingWithTrial>

const searchView = z.object({
  subject: z.enum(SUBJECTS),
  candidates: z.number(),
  stoppedEarly: z.boolean(),
  ruledOut: z.array(z.string()),
  comparison: comparisonView.nullable(),
}) satisfies z.ZodType<SearchReport>

/** The signature that the user's own code computed, in any usual spelling. */
export const appSignature = z.string().max(4096)

/** GET /deliveries/{id}/diagnosis */
export const diagnosisQuery = z.object({ appSignature: appSignature.optional() })
export const diagnosisView = z.object({ findings: z.array(findingWithTrial), searches: z.array(searchView) })
export type DiagnosisView = z.infer<typeof diagnosisView>

/** POST /deliveries/{id}/fixes applies the `action` of the finding with this code, and verifies again. */
export const fixInput = z.strictObject({
  code: z.string().max(64),
  /** Only counts what it would fix and break. */
  dryRun: z.boolean().default(false),
})
export type FixInput = z.output<typeof fixInput>
export const fixView = trialView.extend({
  delivery: deliveryView,
  /** For POST /endpoints/{id}/undos. Null if nothing changed. */
  undoId: z.string().nullable(),
})
export type FixView = z.infer<typeof fixView>
