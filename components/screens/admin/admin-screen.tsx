'use client'

import type { ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { RefusalsCard } from '@/components/features/refusals/refusals-card'
import { Callout, Card, Fact, Facts, formatBytes, Loaded, Page, PageHeader } from '@/components/ui'
import { AlertsCard } from './alerts-card'
import { AuditCard } from './audit-card'
import { TokensCard } from './tokens-card'

function StorageCard(): ReactNode {
  const storage = useApi('/storage', {}, { refreshInterval: 30_000 })
  return (
    <Card title="Storage" description="Everything is kept unless an endpoint’s retention says otherwise.">
      <Loaded resource={storage}>
        {({ database, usedBytes, freeBytes }) => (
          <Facts>
            <Fact label="Database">{database === 'sqlite' ? 'SQLite' : 'PostgreSQL'}</Fact>
            <Fact label="Disk in use">{formatBytes(usedBytes)}</Fact>
            {freeBytes !== null && <Fact label="Disk free">{formatBytes(freeBytes)}</Fact>}
          </Facts>
        )}
      </Loaded>
    </Card>
  )
}

export function AdminScreen(): ReactNode {
  const isAdmin = useSession().can('admin')
  return (
    <Page>
      <PageHeader
        title="Administration"
        description="Alerts, access, the audit log and the state of the server."
      />
      {isAdmin ? (
        <>
          <AlertsCard />
          <TokensCard />
        </>
      ) : (
        <Callout tone="info">Alerts, tokens and the audit log need the admin role.</Callout>
      )}
      <StorageCard />
      <RefusalsCard />
      {isAdmin && <AuditCard />}
    </Page>
  )
}
