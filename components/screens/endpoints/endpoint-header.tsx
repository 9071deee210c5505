import { ChartColumn, Ellipsis, Inbox, ShieldCheck } from 'lucide-react'
import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useEndpointStatus } from '@/components/api/use-incidents'
import { useSession } from '@/components/api/use-session'
import { ComposeButton } from '@/components/features/replay/compose-button'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { HealthBadge } from '@/components/shared/endpoint/health-badge'
import { ProviderMark } from '@/components/shared/endpoint/provider-mark'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { Badge, ButtonLink, IconButton, Menu, MenuItem, PageHeader } from '@/components/ui'

export const BACK_TO_ENDPOINTS = { href: '/endpoints', label: 'Endpoints' }

export function EndpointHeader({ endpoint, provider }: EndpointProps): ReactNode {
  const router = useRouter()
  const { can } = useSession()
  const status = useEndpointStatus(endpoint.id)
  const visit = (path: string) => () => router.push(`${path}?endpointId=${endpoint.id}`)
  const title = (
    <span className="flex items-center gap-2.5">
      <ProviderMark provider={provider.id} />
      <span>
        {endpoint.name}{' '}
        {endpoint.name !== provider.name && <Badge className="tracking-normal">{provider.name}</Badge>}{' '}
        {status && <HealthBadge health={status.health} />}
      </span>
    </span>
  )
  const actions = (
    <>
      <ButtonLink icon={Inbox} href={deliveriesUrl({ endpointId: endpoint.id })}>
        Deliveries
      </ButtonLink>
      <ComposeButton endpoint={endpoint} provider={provider} />
      <Menu trigger={<IconButton icon={Ellipsis} label="More" variant="secondary" size="md" />}>
        <MenuItem icon={ChartColumn} onSelect={visit('/overview')}>
          Overview
        </MenuItem>
        {can('operator') && provider.secret && (
          <MenuItem icon={ShieldCheck} onSelect={visit('/receiver-check')}>
            Check my receiver
          </MenuItem>
        )}
      </Menu>
    </>
  )
  return <PageHeader back={BACK_TO_ENDPOINTS} title={title} actions={actions} />
}
