import { Check, CircleAlert, CircleSlash, Pause, TriangleAlert } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { Badge, Callout, Card, formatCount, Time } from '@/components/ui'
import type { ForwardHealth } from '@/lib/contract/forward'
import { HealthActions } from './health-actions'

const COUNTS = [
  ['pending', 'Waiting'],
  ['exhausted', 'Gave up'],
  ['stopped', 'Stopped'],
] as const

function lookOf({ url, isPaused, retrying, exhausted }: ForwardHealth) {
  if (url === null) return { icon: CircleSlash, children: 'Off' } as const
  if (isPaused) return { tone: 'info', icon: Pause, children: 'Paused' } as const
  if (retrying > 0) return { tone: 'warn', icon: TriangleAlert, children: 'Retrying' } as const
  if (exhausted > 0) return { tone: 'danger', icon: CircleAlert, children: 'Gave up' } as const
  return { tone: 'ok', icon: Check, children: 'On' } as const
}

function Figure({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt className="text-xs text-muted">{label}</dt>
      <dd className="text-base font-semibold tabular-nums">{children}</dd>
    </div>
  )
}

export function HealthCard({ health, title }: { health: ForwardHealth; title?: string }): ReactNode {
  const { endpointId, url, lastDeliveredAt, failure, retrying, expired } = health
  return (
    <Card
      title={
        <span className="flex flex-wrap items-center gap-2 wrap-anywhere">
          {title ?? (
            <Link className="hover:underline" href={`/endpoints/${endpointId}?tab=forwarding`}>
              {health.name}
            </Link>
          )}
          <Badge {...lookOf(health)} />
        </span>
      }
      description={
        url && (
          <code className="text-xs wrap-anywhere">
            <SenderText>{url}</SenderText>
          </code>
        )
      }
      actions={<HealthActions health={health} />}
    >
      <dl className="grid grid-cols-2 gap-3 sm:grid-cols-4">
        {COUNTS.map(([state, label]) => (
          <Figure key={state} label={label}>
            {health[state] === 0 ? (
              0
            ) : (
              <Link className="link" href={deliveriesUrl({ endpointId, forwarding: state })}>
                {formatCount(health[state])}
              </Link>
            )}
          </Figure>
        ))}
        <Figure label="Last acknowledged">
          {lastDeliveredAt ? <Time value={lastDeliveredAt} /> : 'Never'}
        </Figure>
      </dl>
      {failure && (
        <Callout tone="warn" title={`${formatCount(retrying, 'forward')} to be retried`}>
          {failure}
        </Callout>
      )}
      {expired > 0 && (
        <Callout tone="danger" title={`${formatCount(expired, 'event')} deleted without reaching the app`}>
          The endpoint’s age limit also deletes events whose forward gave up or was stopped.
        </Callout>
      )}
    </Card>
  )
}
