import { Check, ChevronRight, X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { AppCheckFindings } from '@/components/features/diagnosis/app-check-findings'
import { SenderText } from '@/components/shared/body/sender-text'
import { Badge, formatDuration, Time } from '@/components/ui'
import { describeFailure } from '@/lib/contract/describe-failure'
import type { AttemptView } from '@/lib/contract/replay'
import { AttemptDetails } from './attempt-details'

const KINDS = {
  replay: 'Replay',
  bulk: 'Bulk replay',
  forward: 'Forward',
  listen: 'Listen',
  compose: 'Composed',
}

function AttemptItem({ attempt }: { attempt: AttemptView }): ReactNode {
  const { acknowledged, status, sentBy, appCheck } = attempt
  const cause = appCheck?.findings[0]
  const [isOpen, setOpen] = useState(false)
  return (
    <details className="group/attempt" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="flex cursor-pointer list-none items-start gap-2 px-3 py-2 -outline-offset-2 hover:bg-hover">
        <ChevronRight
          aria-hidden
          className="mt-0.5 size-4 shrink-0 text-muted group-open/attempt:rotate-90"
        />
        <span className="flex min-w-0 grow flex-col gap-1">
          <span className="flex flex-wrap items-center gap-x-2 gap-y-1">
            <Badge tone={acknowledged ? 'ok' : 'danger'} icon={acknowledged ? Check : X}>
              {status ?? 'No answer'}
              <span className="sr-only">{acknowledged ? ', acknowledged' : ', not acknowledged'}</span>
            </Badge>
            <span className="font-medium">{KINDS[attempt.kind]}</span>
            {attempt.signing === 'fresh' && <Badge>Re-signed</Badge>}
            {attempt.isEdited && <Badge tone="warn">Edited</Badge>}
            <span className="ml-auto text-xs text-muted tabular-nums">
              {formatDuration(attempt.durationMs)} · <Time value={attempt.at} format="short" />
            </span>
          </span>
          <code className="text-xs wrap-anywhere text-muted">
            {attempt.method} <SenderText>{attempt.url}</SenderText>
          </code>
          {!acknowledged && <span className="wrap-anywhere">{describeFailure(attempt)}</span>}
          {cause && (
            <span className="wrap-anywhere group-open/attempt:hidden">
              <SenderText>{cause.summary}</SenderText>
            </span>
          )}
          {attempt.warning && <span className="wrap-anywhere text-warn">{attempt.warning}</span>}
        </span>
      </summary>
      {isOpen && (
        <div className="flex flex-col gap-1.5 pt-1 pr-3 pb-3 pl-9">
          {appCheck && <AppCheckFindings check={appCheck} />}
          <AttemptDetails attempt={attempt} />
          {sentBy && <p className="text-xs text-muted">Sent by {sentBy}.</p>}
        </div>
      )}
    </details>
  )
}

export function AttemptList({ attempts }: { attempts: AttemptView[] }): ReactNode {
  return (
    <ol aria-label="Attempts" className="divide-y overflow-clip rounded-lg border">
      {attempts.map((attempt) => (
        <li key={attempt.id}>
          <AttemptItem attempt={attempt} />
        </li>
      ))}
    </ol>
  )
}
