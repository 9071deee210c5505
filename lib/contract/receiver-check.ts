import { z } from 'zod'
import { AREAS } from '@/lib/signatures/diagnosis/finding'
import { httpUrl, line } from './fields'

/** POST /receiver-checks sends real requests to `url`, and stores nothing. */
export const receiverCheckInput = z.strictObject({ endpointId: line(100), url: httpUrl })
export type ReceiverCheckInput = z.output<typeof receiverCheckInput>

export const PROBE_GROUPS = {
  accept: 'Must accept',
  acknowledge: 'Must acknowledge',
  refuse: 'Must refuse, without a 5xx',
} as const

/** One row of the checklist. */
const probeView = z.object({
  id: z.string(),
  group: z.enum(['accept', 'acknowledge', 'refuse']),
  title: z.string(),
  /** A warning does not fail the check. */
  outcome: z.enum(['pass', 'fail', 'warn', 'skip']),
  /** What the handler did, or why the row was skipped. */
  detail: z.string(),
  /** Set for a failure or a warning. */
  fix: z.string().nullable(),
  /** Null where no answer came, or the row sends nothing of its own. */
  status: z.number().nullable(),
  durationMs: z.number().nullable(),
  /** The start of the handler's answer. */
  answer: z.string().nullable(),
})
export type ProbeView = z.infer<typeof probeView>

const handlerFinding = z.object({
  code: z.string(),
  area: z.enum([...AREAS, 'handler']),
  /** A probe signed as this finding supposes was accepted, and one with a wrong signature was refused. */
  proven: z.boolean(),
  /** Read straight off the handler's answers. A finding that is neither proven nor observed is a suspicion. */
  observed: z.boolean(),
  summary: z.string(),
  fix: z.string(),
  /** The failed rows that it accounts for. */
  probeIds: z.array(z.string()),
})
export type HandlerFinding = z.infer<typeof handlerFinding>

export const receiverCheckView = z.object({
  /** Every row that applies was sent, and none failed. */
  ok: z.boolean(),
  url: z.string(),
  provider: z.string(),
  requestCount: z.number(),
  durationMs: z.number(),
  /** Empty if the handler could not be reached. */
  probes: z.array(probeView),
  /** Proven ones first. Empty if the check passed. */
  findings: z.array(handlerFinding),
  /** How the probes were adapted to this handler. */
  notes: z.array(z.string()),
})
export type ReceiverCheckView = z.infer<typeof receiverCheckView>
