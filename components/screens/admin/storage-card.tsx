'use client'

import type { ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { Card, Fact, Facts, formatBytes, Loaded } from '@/components/ui'

export function StorageCard(): ReactNode {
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
