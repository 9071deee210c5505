import type { ForwardingView, ForwardState } from '@/lib/contract/forward'
import { retrySchedule } from '@/lib/contract/retry-schedule'
import { type Envelope, loadEnvelope } from '@/lib/deliveries/store/load-delivery'
import { maskedHeaders } from '@/lib/deliveries/store/stored-headers'
import { lacksJob, whyPassedOver } from '@/lib/deliveries/store/wants-forward'
import type { Runtime } from '@/lib/runtime/runtime'
import { iso } from '@/lib/time'
import { hasLooped, LOOP_REASON } from './forward-marks'

function whyNoJob({ row, endpoint: { settings } }: Envelope): string | null {
  if (!settings.forward) return null
  if (row.duplicateOf)
    return 'A duplicate is not forwarded itself. Its original is, unless the app has it already.'
  return whyPassedOver(settings.forward, row) ?? 'It was not due to be forwarded when it arrived.'
}

export async function describeForwarding(runtime: Runtime, deliveryId: string): Promise<ForwardingView> {
  const envelope = await loadEnvelope(runtime, deliveryId)
  const { settings, provider } = envelope.endpoint
  const { forward } = settings
  const job = await runtime.db.read.forwardJob.findUnique({ where: { deliveryId } })
  const isLoop = forward !== null && hasLooped(runtime, maskedHeaders(envelope.content))
  const state = (job?.state ?? null) as ForwardState | null
  const pending = state === 'pending' ? job : null
  const isSending = pending !== null && pending.leaseId !== null
  const isPaused = forward?.paused ?? false
  const isUndelivered = job ? state !== 'delivered' : lacksJob(envelope.endpoint, envelope.row)
  const reason = isLoop && state !== 'handled' ? LOOP_REASON : job ? job.reason : whyNoJob(envelope)
  return {
    state,
    reason: state === 'delivered' ? null : reason,
    attempts: job?.attempts ?? 0,
    attemptsLeft: pending
      ? Math.max(retrySchedule(provider, forward?.retrySeconds).length - pending.failures, 0) + 1
      : 0,
    nextAttemptAt: pending && !isSending && !isPaused ? iso(Math.max(pending.dueAtMs, Date.now())) : null,
    isSending,
    isPaused,
    canRetry: isUndelivered && forward !== null && !isSending && !isLoop,
  }
}
