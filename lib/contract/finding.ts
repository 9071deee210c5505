import { z } from 'zod'
import { AREAS, SUBJECTS, type Comparison, type Finding } from '@/lib/signatures/diagnosis/finding'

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

export const comparisonView = z.object({
  offsetBytes: z.number(),
  expected: excerpt,
  matched: excerpt,
}) satisfies z.ZodType<Comparison>
