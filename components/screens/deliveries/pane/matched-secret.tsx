'use client'

import Link from 'next/link'
import type { ReactNode } from 'react'
import { useEndpoint } from '@/components/api/use-endpoints'
import { Badge, Time } from '@/components/ui'

const STATUS_LOOKS = {
  active: { tone: 'ok', label: 'Active' },
  expiring: { tone: 'warn', label: 'In its grace period' },
  expired: { tone: 'neutral', label: 'Expired since' },
  revoked: { tone: 'neutral', label: 'Revoked since' },
} as const

export function MatchedSecret({ endpointId, secretId }: { endpointId: string; secretId: string }): ReactNode {
  const secret = useEndpoint(endpointId).data?.secrets.find(({ id }) => id === secretId)
  return (
    <span className="flex flex-wrap items-baseline gap-x-2">
      <Link href={`/endpoints/${endpointId}`} className="link">
        <code>{secretId}</code>
      </Link>
      {secret && (
        <>
          <Badge tone={STATUS_LOOKS[secret.status].tone}>{STATUS_LOOKS[secret.status].label}</Badge>
          <span className="text-muted">
            added <Time value={secret.createdAt} />
          </span>
        </>
      )}
    </span>
  )
}
