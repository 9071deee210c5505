import { Ban, Check, Hourglass, TimerOff } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { adviseRevoking, isInUse } from '@/components/shared/endpoint/secret-state'
import { Badge, Button, Callout, ConfirmDialog, CopyButton, Time } from '@/components/ui'
import type { SecretView } from '@/lib/contract/secret'

const STATUSES = {
  active: { children: 'Active', tone: 'ok', icon: Check },
  expiring: { children: 'In grace', tone: 'warn', icon: Hourglass },
  expired: { children: 'Expired', tone: 'neutral', icon: TimerOff },
  revoked: { children: 'Revoked', tone: 'neutral', icon: Ban },
} as const

const ADVICE = {
  safe: {
    tone: 'ok',
    title: 'Safe to revoke',
    children:
      'The new secret has matched, and this one has not since. Only a retry that was signed earlier could still need it.',
  },
  'in-use': {
    tone: 'warn',
    title: 'Still in use',
    children: 'The sender has signed with this secret since the rotation.',
  },
  unproven: {
    tone: 'neutral',
    title: 'Keep it for now',
    children: 'No delivery has matched the new secret yet.',
  },
} as const

interface Props {
  endpointId: string
  secret: SecretView
  /** The secrets of this kind that still count, newest first. */
  inUse: SecretView[]
}

export function SecretRow({ endpointId, secret, inUse }: Props): ReactNode {
  const [isAsking, setAsking] = useState(false)
  const isAdmin = useSession().can('admin')
  const [newest] = inUse
  const isVerifying = secret.kind === 'verify'
  const advice = isVerifying && isInUse(secret) && newest && newest !== secret && (
    <Callout {...ADVICE[adviseRevoking(secret, newest)]} />
  )
  const endedAt = secret.revokedAt ?? secret.expiresAt

  async function revoke(): Promise<void> {
    await api.delete('/endpoints/{id}/secrets/{secretId}', {
      params: { id: endpointId, secretId: secret.id },
    })
    await refresh('/endpoints')
  }

  return (
    <li className="flex flex-col gap-2 px-4 py-3">
      <div className="flex flex-wrap items-center gap-2">
        <div className="min-w-0 grow basis-56">
          <div className="flex items-center gap-2">
            <Badge {...STATUSES[secret.status]} />
            <code className="truncate">{secret.id}</code>
          </div>
          <p className="mt-1 text-muted">
            Added <Time value={secret.createdAt} />
            {endedAt && (
              <>
                {' '}
                · {secret.status === 'expiring' ? 'expires' : secret.status} <Time value={endedAt} />
              </>
            )}
            {isVerifying && (
              <>
                {' '}
                ·{' '}
                {secret.lastMatchedAt ? (
                  <>
                    last matched <Time value={secret.lastMatchedAt} />
                  </>
                ) : (
                  'never matched'
                )}
              </>
            )}
          </p>
        </div>
        {secret.publicKey && (
          <CopyButton size="sm" text={secret.publicKey}>
            Copy the public half
          </CopyButton>
        )}
        {isAdmin && isInUse(secret) && (
          <Button size="sm" onClick={() => setAsking(true)}>
            Revoke
          </Button>
        )}
      </div>
      {advice}
      {isInUse(secret) && secret.warnings.length > 0 && (
        <Callout tone="warn" title="This secret may be wrong">
          {secret.warnings.join(' ')}
        </Callout>
      )}
      <ConfirmDialog
        open={isAsking}
        onOpenChange={setAsking}
        title="Revoke this secret?"
        description="It stops counting at once. This cannot be undone, though the same value can be added again."
        confirmLabel="Revoke"
        onConfirm={revoke}
      >
        {advice}
        {isVerifying && inUse.length === 1 && (
          <Callout tone="danger" title="It is the only active secret">
            Every delivery fails until you add another.
          </Callout>
        )}
      </ConfirmDialog>
    </li>
  )
}
