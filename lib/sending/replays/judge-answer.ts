import type { AttemptView } from '@/lib/contract/replay'
import type { Outcome } from '@/lib/runtime/outbound/client'
import type { Answer } from '@/lib/runtime/outbound/read-answer'
import {
  describeAcknowledgement,
  holdsWordEarly,
  isAcknowledged,
} from '@/lib/signatures/providers/acknowledge'
import type { Provider } from '@/lib/signatures/providers/provider'

interface Judged extends Pick<AttemptView, 'acknowledged' | 'rule' | 'warning'> {
  answer: Answer | null
  failure: Outcome['failure']
}

/** The app's answer, even one that never ended. */
export const answerIn = (outcome: Outcome): Answer | null =>
  outcome.failure ? (outcome.unfinished ?? null) : outcome.answer

/** The spaces, quotes and case that a framework adds do not change the word. */
const wordOf = (body: string): string =>
  body
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .toLowerCase()

/**
 * Whether the app has the event: any 2xx, however late. Where the provider asks for a word in the body, apps
 * refuse with a 200 and another word, so the word still counts.
 */
export function hasAppAccepted({ acknowledge }: Provider, outcome: Outcome): boolean {
  const answer = answerIn(outcome)
  if (!answer || answer.status < 200 || answer.status > 299) return false
  if (holdsWordEarly(acknowledge, answer.body)) return true
  return acknowledge.body === undefined || wordOf(answer.body.toString()) === wordOf(acknowledge.body)
}

/** A forward asks whether the app has the event. Everything else reports what the provider would make of the answer. */
export function judgeAnswer(provider: Provider, kind: AttemptView['kind'], outcome: Outcome): Judged {
  const { answer, failure, durationMs } = outcome
  const providerRule = describeAcknowledgement(provider)
  const suitsProvider = answer !== null && isAcknowledged(provider, { ...answer, durationMs })
  if (kind !== 'forward')
    return { answer, failure, acknowledged: suitsProvider, rule: providerRule, warning: null }

  const word = provider.acknowledge.body
  const acknowledged = hasAppAccepted(provider, outcome)
  const warning = failure
    ? 'The app sent its status, but never finished its answer.'
    : `${provider.name} itself would not have counted this answer. It needs: ${providerRule}.`
  return {
    answer: answerIn(outcome),
    failure: acknowledged ? null : failure,
    acknowledged,
    rule: word === undefined ? 'Any 2xx status' : `Any 2xx status with the body ${word}`,
    warning: acknowledged && !suitsProvider ? warning : null,
  }
}
