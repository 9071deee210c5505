import type { ForwardSettings, ForwardState } from '@/lib/contract/forward'
import { retrySchedule } from '@/lib/contract/retry-schedule'
import { type StoredDelivery, withDelivery } from '@/lib/deliveries/store/load-delivery'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { isProblem } from '@/lib/problem'
import { clientOf } from '@/lib/runtime/client-of'
import type { Runtime } from '@/lib/runtime/runtime'
import { type AttemptRow, failureOf, KEPT_ANSWER_BYTES, type Sending, toAttempt } from '../replays/to-attempt'
import { buildForward } from './build-forward'
import { chooseDelivery } from './choose-delivery'
import type { Job } from './claim-jobs'
import { hasLooped, LOOP_REASON } from './forward-marks'

const AFTER_OWN_FAULT_MS = 5000
/** Where the status decides, the body is read only for the record. */
const BODY_WAIT_MS = 5000

export interface JobResult {
  deliveryId: string
  state: ForwardState
  /** Left out, the time of saving. */
  dueAtMs?: number
  /** Left out, the reason stays. */
  reason?: string
  attempt?: AttemptRow
}

/** Gives a job back untried, in its old place in the queue. */
export const released = ({ deliveryId, dueAtMs }: Job): JobResult => ({
  deliveryId,
  state: 'pending',
  dueAtMs,
})

async function send(
  runtime: Runtime,
  stored: StoredDelivery,
  forward: ForwardSettings,
  job: Job,
  signal: AbortSignal,
): Promise<Pick<Sending, 'outgoing' | 'outcome'>> {
  try {
    const outgoing = await buildForward(runtime, stored, forward, job.attempts + 1)
    const bodyWaitMs = stored.endpoint.provider.acknowledge.body === undefined ? BODY_WAIT_MS : undefined
    return { outgoing, outcome: await clientOf(runtime).send(outgoing.request, signal, bodyWaitMs) }
  } catch (error) {
    if (!isProblem(error)) throw error
    // It is retried like any failure, since the user may add the key that is missing.
    const request = { ...stored.request, url: forward.url, headers: [] }
    return {
      outgoing: { request, signing: forward.signing, signatures: [], isEdited: false },
      outcome: {
        answer: null,
        failure: { code: 'cannot_sign', message: `Not sent. ${error.message}` },
        durationMs: 0,
      },
    }
  }
}

async function attempt(
  runtime: Runtime,
  job: Job,
  stored: StoredDelivery,
  signal: AbortSignal,
): Promise<JobResult> {
  const { deliveryId } = job
  const { endpoint } = stored
  // Read for each attempt, so that a new URL, secret or pause applies to jobs that already wait.
  const { forward } = endpoint.settings
  if (!forward || forward.paused) return released(job)
  // A replay may have settled it since it was leased.
  if (stored.row.forwarding !== 'pending') return released(job)
  if (hasLooped(runtime, stored.request.headers)) return { deliveryId, state: 'stopped', reason: LOOP_REASON }

  const chosen = await chooseDelivery(runtime, stored, forward, job)
  const sent = await send(runtime, chosen, forward, job, signal)
  const attempt = toAttempt(
    endpoint,
    { deliveryId, kind: 'forward', sentBy: null, ...sent },
    KEPT_ANSWER_BYTES,
  )
  if (attempt.acknowledged) return { deliveryId, state: 'delivered', attempt }
  if (sent.outcome.failure?.code === 'cancelled') return released(job)
  const failed = { deliveryId, attempt, reason: failureOf(attempt) }
  // The URL changed while the request was out, so the new one has not been tried.
  const urlNow = (await findEndpoint(runtime, { id: endpoint.id }))?.settings.forward?.url
  if (urlNow && urlNow !== forward.url) return { ...failed, state: 'pending' }
  const waitSeconds = retrySchedule(endpoint.provider, forward.retrySeconds)[job.failures]
  if (waitSeconds === undefined) return { ...failed, state: 'exhausted' }
  return { ...failed, state: 'pending', dueAtMs: Date.now() + waitSeconds * 1000 }
}

/** Never rejects. A fault of Hookproof's own, such as a lost database, uses up no retry. */
export function attemptJob(runtime: Runtime, job: Job, signal: AbortSignal): Promise<JobResult> {
  const work = (stored: StoredDelivery): Promise<JobResult> => attempt(runtime, job, stored, signal)
  return withDelivery(runtime, job.deliveryId, work, 'sending').catch((err: unknown) => {
    // A problem means that the delivery or its endpoint was deleted meanwhile.
    if (!isProblem(err)) runtime.log.error({ err, deliveryId: job.deliveryId }, 'forward not attempted')
    return { ...released(job), dueAtMs: Date.now() + AFTER_OWN_FAULT_MS }
  })
}
