'use client'

import type { ReactNode } from 'react'
import { HealthCard } from '@/components/features/forwarding/health-card'
import { useHealth } from '@/components/features/forwarding/use-health'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { ErrorNote } from '@/components/ui'
import { ForwardSettingsCard } from './forward-settings-card'

export function ForwardingTab(props: EndpointProps): ReactNode {
  const { data, error } = useHealth()
  const health = data?.data.find(({ endpointId }) => endpointId === props.endpoint.id)
  return (
    <div className="flex flex-col gap-4">
      {health ? <HealthCard health={health} title="Status" /> : <ErrorNote error={error} />}
      <ForwardSettingsCard {...props} />
    </div>
  )
}
