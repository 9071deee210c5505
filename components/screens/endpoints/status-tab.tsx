import type { ReactNode } from 'react'
import { useEndpointStatus, useEndpointStatuses } from '@/components/api/use-incidents'
import { useSession } from '@/components/api/use-session'
import { HealthCard } from '@/components/features/forwarding/health-card'
import { useHealth } from '@/components/features/forwarding/use-health'
import { IncidentsCard } from '@/components/features/incidents/incidents-card'
import { CountTile } from '@/components/shared/delivery/count-tile'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { isInUse, lacksSecret, secretsOf } from '@/components/shared/endpoint/secret-state'
import { deliveriesUrl, FAILED_VERDICTS } from '@/components/shared/filter/list-query'
import { ButtonLink, Card, ErrorNote, formatCount, formatDuration, Time } from '@/components/ui'
import { SecretSummary } from './secrets/secret-summary'
import { UndoNotice } from './secrets/undo-notice'

function LiveCounts({ endpoint, provider }: EndpointProps): ReactNode {
  const { id: endpointId, expectEverySeconds } = endpoint
  const status = useEndpointStatus(endpointId)
  const { error } = useEndpointStatuses()
  if (!status) return <ErrorNote error={error} />
  const { total, valid, failed } = status.last24Hours
  const live = { endpointId, origin: 'live' }
  const lastDay = { ...live, last: '24h' }
  const note = 'in the last 24 hours'
  return (
    <ul aria-label="Live deliveries" className="grid grid-cols-2 gap-3 lg:grid-cols-4">
      <CountTile label="Live deliveries" note={note} href={deliveriesUrl(lastDay)}>
        {formatCount(total)}
      </CountTile>
      <CountTile label="Valid" note={note} href={deliveriesUrl({ ...lastDay, verdict: 'valid' })}>
        {formatCount(valid)}
      </CountTile>
      <CountTile label="Failed" note={note} href={deliveriesUrl({ ...lastDay, verdict: FAILED_VERDICTS })}>
        <span className={failed > 0 ? 'text-danger' : undefined}>{formatCount(failed)}</span>
      </CountTile>
      <CountTile
        label={provider.secret ? 'Last valid delivery' : 'Last delivery'}
        note={expectEverySeconds && `expected every ${formatDuration(expectEverySeconds * 1000)}`}
        href={deliveriesUrl(provider.secret ? { ...live, verdict: 'valid' } : live)}
      >
        {status.lastValidAt ? <Time value={status.lastValidAt} /> : 'Never'}
      </CountTile>
    </ul>
  )
}

function SecretCard({ endpoint, provider }: EndpointProps): ReactNode {
  const secrets = secretsOf(endpoint, 'verify').filter(isInUse)
  if (!provider.secret) return null
  const open = (
    <ButtonLink size="sm" href="?tab=secrets" replace>
      Open the secrets
    </ButtonLink>
  )
  return (
    <Card title={provider.secret.label} actions={open}>
      {secrets.map((secret) => (
        <SecretSummary key={secret.id} secret={secret} />
      ))}
      {secrets.length === 0 && (
        <p className="text-muted">
          {lacksSecret(endpoint, provider)
            ? 'None is active, so no delivery can be valid.'
            : 'The built-in key is in use.'}
        </p>
      )}
    </Card>
  )
}

function ForwardingCard({ endpointId }: { endpointId: string }): ReactNode {
  const { data, error } = useHealth()
  const isAdmin = useSession().can('admin')
  const health = data?.data.find((row) => row.endpointId === endpointId)
  if (health) return <HealthCard health={health} title="Forwarding" />
  if (!data) return <ErrorNote error={error} />
  const setUp = isAdmin && (
    <ButtonLink size="sm" href="?tab=forwarding" replace>
      Set up forwarding
    </ButtonLink>
  )
  return (
    <Card title="Forwarding" description="Deliveries are stored, and not sent to your app." actions={setUp} />
  )
}

export function StatusTab(props: EndpointProps): ReactNode {
  const { endpoint } = props
  return (
    <div className="flex flex-col gap-4">
      <IncidentsCard endpointId={endpoint.id} />
      <LiveCounts {...props} />
      <UndoNotice endpoint={endpoint} />
      <SecretCard {...props} />
      <ForwardingCard endpointId={endpoint.id} />
    </div>
  )
}
