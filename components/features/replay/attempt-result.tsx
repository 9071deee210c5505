import { type ReactNode, useEffect, useRef } from 'react'
import { Callout, formatDuration } from '@/components/ui'
import { describeFailure } from '@/lib/contract/describe-failure'
import type { AttemptView } from '@/lib/contract/replay'
import { AttemptDetails } from './attempt-details'

/** Scrolls into view when it appears, since the outcome of a long form is below the fold. */
export function ScrollIntoView({ children }: { children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  useEffect(() => void box.current?.scrollIntoView({ block: 'nearest' }), [])
  return (
    <div ref={box} className="flex scroll-mb-5 flex-col gap-2">
      {children}
    </div>
  )
}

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
    <ScrollIntoView>
      <Callout role="status" tone={acknowledged ? 'ok' : 'danger'} title={title}>
        {summariseAttempt(attempt)}
      </Callout>
      <AttemptDetails attempt={attempt} />
    </ScrollIntoView>
  )
}
