import type { EventAttempt, NextRetry } from '@/lib/contract/history'
import type { Provider } from '@/lib/signatures/providers/provider'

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

  const { certainty, seconds, text: schedule } = provider.retries
  const unknown = (text: string): NextRetry => ({ state: 'unknown', dueAt: null, text, schedule })
  if (certainty === 'unknown')
    return { ...unknown('A retry may follow, but the schedule is unknown.'), schedule: null }
  if (!last.eventId)
    return unknown('A retry may follow. Without an event id, its place in the schedule is unknown.')

  const waitSeconds = seconds[attempts.length - 1]
  if (waitSeconds === undefined) {
    if (certainty === 'partial')
      return unknown('A retry may follow, but this part of the schedule is unknown.')
    const text = seconds.length > 0 ? `${provider.name}’s retries are used up.` : 'No retry will follow.'
    return { state: 'used_up', dueAt: null, text, schedule }
  }

  const dueAtMs = Date.parse(last.receivedAt) + waitSeconds * 1000
  const dueAt = new Date(dueAtMs).toISOString()
  const retry = `Retry ${attempts.length}${certainty === 'known' ? ` of ${seconds.length}` : ''}`
  const due = certainty === 'known' ? 'due' : 'expected'
  return nowMs > dueAtMs + slackMs(waitSeconds * 1000)
    ? { state: 'overdue', dueAt, text: `${retry} was ${due}, and has not arrived here.`, schedule }
    : { state: 'due', dueAt, text: `${retry} is ${due}.`, schedule }
}
