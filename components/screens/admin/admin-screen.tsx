'use client'

import type { ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { RefusalsCard } from '@/components/features/refusals/refusals-card'
import { Callout, Page, PageHeader } from '@/components/ui'
import { AuditCard } from './audit-card'
import { StorageCard } from './storage-card'
import { TokensCard } from './tokens-card'

export function AdminScreen(): ReactNode {
  const isAdmin = useSession().can('admin')
  return (
    <Page>
      <PageHeader
        title="Administration"
        description="Who has access, what they did, and how the server is doing."
      />
      {isAdmin ? (
        <TokensCard />
      ) : (
        <Callout tone="info">Tokens and the audit log need the admin role.</Callout>
      )}
      <StorageCard />
      <RefusalsCard />
      {isAdmin && <AuditCard />}
    </Page>
  )
}
