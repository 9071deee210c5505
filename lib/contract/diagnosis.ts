import { z } from 'zod'
import { AREAS, SUBJECTS, type Finding, type SearchReport } from '@/lib/signatures/diagnosis/finding'
import { deliveryView } from './delivery'

export type { Comparison, Finding, SearchReport } from '@/lib/signatures/diagnosis/finding'

export const findingView = z.object({
  code: z.string(),
  area: z.enum(AREAS),
  proven: z.boolean(),
  summary: z.string(),
  fix: z.string(),
  subject: z.enum(SUBJECTS),
  observed: z.boolean().optional(),
  notes: z.array(z.string()).optional(),
  action: z.string().optional(),
}) satisfies z.ZodType<Finding>

const excerpt = z.object({ base64: z.string(), sizeBytes: z.number() })

const searchView = z.object({
  subject: z.enum(SUBJECTS),
  candidates: z.number(),
  stoppedEarly: z.boolean(),
  ruledOut: z.array(z.string()),
  comparison: z.object({ offsetBytes: z.number(), expected: excerpt, matched: excerpt }).nullable(),
}) satisfies z.ZodType<SearchReport>

/** The signature that the user's own code computed, in any usual spelling. */
export const appSignature = z.string().max(4096)

/** GET /deliveries/{id}/diagnosis */
export const diagnosisQuery = z.object({ appSignature: appSignature.optional() })
export const diagnosisView = z.object({ findings: z.array(findingView), searches: z.array(searchView) })
export type DiagnosisView = z.infer<typeof diagnosisView>

/** POST /deliveries/{id}/fixes applies the `action` of the finding with this code, and verifies again. */
export const fixInput = z.strictObject({ code: z.string().max(64) })
export const fixView = z.object({ delivery: deliveryView })
export type FixView = z.infer<typeof fixView>
