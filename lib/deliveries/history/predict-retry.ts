import type { EventAttempt, NextRetry } from '@/lib/contract/history'
import type { Provider } from '@/lib/signatures/providers/provider'
import { retryCountOf } from '@/lib/signatures/providers/retries'

/** Providers add jitter and work through queues, so a retry is overdue only some while after its time. */
const slackMs = (waitMs: number): number => Math.max(15_000, waitMs / 4)

const none = (text: string): NextRetry => ({ state: 'none', dueAt: null, text, schedule: null })

/** When the provider will send the event again, given its attempts so far, oldest first. */
export function predictRetry(provider: Provider, attempts: EventAttempt[], nowMs: number): NextRetry {
  const last = attempts.at(-1)
  if (last?.origin !== 'live' || last.verdict === 'handshake') return none('No provider will retry it.')
  // Whatever follows an acknowledgement is a resend by hand or a stranger's copy, and starts no schedule.
  if (attempts.some(({ acknowledged }) => acknowledged))
    return none('It was acknowledged, so no retry is due.')

  const { certainty, seconds, repeatsLast, windowSeconds, stopsOn, text: schedule } = provider.retries
  if (certainty === 'unknown')
    return {
      state: 'unknown',
      dueAt: null,
      text: 'A retry may follow, but the schedule is unknown.',
      schedule: null,
    }
  const undated = (state: NextRetry['state'], text: string): NextRetry => ({
    state,
    dueAt: null,
    text,
    schedule,
  })

  const count = retryCountOf(provider.retries)
  if (count === 0) return undated('used_up', 'No retry will follow.')
  if (stopsOn?.includes(last.replyStatus ?? 0))
    return undated('used_up', `The reply ${last.replyStatus} ends ${provider.name}’s retries.`)

  const waitSeconds = seconds[attempts.length - 1] ?? (repeatsLast ? seconds.at(-1) : undefined)
  const dueAtMs = waitSeconds === undefined ? nowMs : Date.parse(last.receivedAt) + waitSeconds * 1000
  const endsAtMs = Date.parse((attempts[0] ?? last).receivedAt) + (windowSeconds ?? Infinity) * 1000
  if (attempts.length > (count ?? Infinity) || dueAtMs > endsAtMs)
    return undated('used_up', `${provider.name}’s retries are used up.`)
  if (waitSeconds === undefined)
    return undated('unknown', 'A retry may follow, but its time is not published.')

  const dueAt = new Date(dueAtMs).toISOString()
  const retry = `Retry ${attempts.length}${count === null ? '' : ` of ${count}`}`
  const due = certainty === 'known' ? 'due' : 'expected'
  return nowMs > dueAtMs + slackMs(waitSeconds * 1000)
    ? { state: 'overdue', dueAt, text: `${retry} was ${due}, and has not arrived here.`, schedule }
    : { state: 'due', dueAt, text: `${retry} is ${due}.`, schedule }
}
