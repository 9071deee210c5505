import { Ban, Check, Hourglass, TimerOff } from 'lucide-react'
import type { ReactNode } from 'react'
import { SecretName } from '@/components/shared/endpoint/secret-name'
import { Badge, Time } from '@/components/ui'
import type { SecretView } from '@/lib/contract/secret'

const STATUSES = {
  active: { children: 'Active', tone: 'ok', icon: Check },
  expiring: { children: 'In grace', tone: 'warn', icon: Hourglass },
  expired: { children: 'Expired', tone: 'neutral', icon: TimerOff },
  revoked: { children: 'Revoked', tone: 'neutral', icon: Ban },
} as const

/** A secret's state, name and dates. `children` follow the name. */
export function SecretSummary({ secret, children }: { secret: SecretView; children?: ReactNode }): ReactNode {
  const { kind, status, createdAt, lastMatchedAt } = secret
  const endedAt = secret.revokedAt ?? secret.expiresAt
  return (
    <div className="min-w-0">
      <div className="flex items-center gap-2">
        <Badge {...STATUSES[status]} />
        <SecretName secret={secret} />
        {children}
      </div>
      <p className="mt-1 text-muted">
        Added <Time value={createdAt} />
        {endedAt && (
          <>
            {' '}
            · {status === 'expiring' ? 'expires' : status} <Time value={endedAt} />
          </>
        )}
        {kind === 'verify' && (lastMatchedAt ? ' · last matched ' : ' · never matched')}
        {kind === 'verify' && lastMatchedAt && <Time value={lastMatchedAt} />}
      </p>
    </div>
  )
}
