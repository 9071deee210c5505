import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { adviseRevoking, isInUse, lastExpiryOf } from '@/components/shared/endpoint/secret-state'
import { Button, Callout, ConfirmDialog, CopyButton, Time } from '@/components/ui'
import type { SecretView } from '@/lib/contract/secret'
import { ExpiryButtons, LabelButton } from './secret-actions'
import { SecretSummary } from './secret-summary'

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

/** Whether an older secret can go, and a warning if deliveries depend on one that will expire. */
function Advice({ secret, inUse }: Omit<Props, 'endpointId'>): ReactNode {
  const [newest] = inUse
  const { kind, expiresAt, lastMatchedAt } = secret
  if (kind !== 'verify' || !isInUse(secret) || !newest) return null
  if (expiresAt && expiresAt === lastExpiryOf(inUse)) {
    return (
      <Callout tone="danger" title="No secret outlasts this one">
        It expires <Time value={expiresAt} />, and then every delivery fails. Keep it, or add its successor.
      </Callout>
    )
  }
  if (newest === secret) return null
  const advice = ADVICE[adviseRevoking(secret, newest)]
  const isOnlyWorking = lastMatchedAt && inUse.every((other) => other === secret || !other.lastMatchedAt)
  if (!expiresAt || !isOnlyWorking) return <Callout {...advice} />
  return (
    <Callout tone="warn" title={advice.title}>
      It is the only secret that has matched a delivery, and it expires <Time value={expiresAt} />. Extend it
      unless the sender changes over by then.
    </Callout>
  )
}

/** What revoking would leave the endpoint with, if that is not enough. */
function RemainderWarning({ others }: { others: SecretView[] }): ReactNode {
  const lastExpiry = lastExpiryOf(others)
  if (others.length === 0) {
    return (
      <Callout tone="danger" title="It is the only active secret">
        Every delivery fails until you add another.
      </Callout>
    )
  }
  return (
    lastExpiry && (
      <Callout tone="warn" title="No lasting secret would be left">
        The last one expires <Time value={lastExpiry} />. Choose Keep on it, or every delivery fails from then
        on.
      </Callout>
    )
  )
}

export function SecretRow({ endpointId, secret, inUse }: Props): ReactNode {
  const [isAsking, setAsking] = useState(false)
  const isAdmin = useSession().can('admin')
  const others = inUse.filter((other) => other !== secret)
  const advice = <Advice secret={secret} inUse={inUse} />

  async function revoke(): Promise<void> {
    await api.delete('/endpoints/{id}/secrets/{secretId}', {
      params: { id: endpointId, secretId: secret.id },
    })
    await refresh('/endpoints')
  }

  return (
    <li className="flex flex-col gap-2 px-4 py-3">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <SecretSummary secret={secret}>
          {isAdmin && <LabelButton endpointId={endpointId} secret={secret} />}
        </SecretSummary>
        <div className="flex flex-wrap gap-2">
          {secret.publicKey && (
            <CopyButton size="sm" text={secret.publicKey}>
              Copy the public half
            </CopyButton>
          )}
          {isAdmin && secret.kind !== 'testPrivateKey' && (
            <ExpiryButtons endpointId={endpointId} secret={secret} />
          )}
          {isAdmin && isInUse(secret) && (
            <Button size="sm" onClick={() => setAsking(true)}>
              Revoke
            </Button>
          )}
        </div>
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
        {others.length > 0 && advice}
        {secret.kind === 'verify' && <RemainderWarning others={others} />}
      </ConfirmDialog>
    </li>
  )
}
