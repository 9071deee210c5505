import type { ReactNode } from 'react'
import { Callout, formatDuration } from '@/components/ui'
import { describeFailure } from '@/lib/contract/describe-failure'
import type { AttemptView } from '@/lib/contract/replay'
import { AttemptDetails } from './attempt-details'
import { Revealed } from './revealed'

export function summariseAttempt(attempt: AttemptView): string {
  const { acknowledged, status, durationMs } = attempt
  return acknowledged
    ? `The app answered ${status} in ${formatDuration(durationMs)}.`
    : describeFailure(attempt)
}

/** The outcome of what a dialog has just sent. */
export function AttemptResult({ attempt }: { attempt: AttemptView }): ReactNode {
  const { acknowledged, status } = attempt
  const title = acknowledged ? 'Acknowledged' : status === null ? 'No answer' : 'Not acknowledged'
  return (
    <Revealed>
      <Callout role="status" tone={acknowledged ? 'ok' : 'danger'} title={title}>
        {summariseAttempt(attempt)}
      </Callout>
      <AttemptDetails attempt={attempt} />
    </Revealed>
  )
}
