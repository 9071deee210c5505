import { Plus } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { useEndpointStatuses, useOpenIncidents } from '@/components/api/use-incidents'
import { useSession } from '@/components/api/use-session'
import { EndpointMarks } from '@/components/shared/endpoint/endpoint-marks'
import { IncidentCount } from '@/components/shared/endpoint/health-badge'
import { ProviderMark } from '@/components/shared/endpoint/provider-mark'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { buttonClass, Tooltip } from '@/components/ui'
import { NavLink } from './nav-link'

/** The endpoints, each leading to its deliveries. */
export function EndpointNav({ currentId }: { currentId: string | null }): ReactNode {
  const { data: endpoints, error } = useEndpoints()
  const incidents = useOpenIncidents().data
  const statuses = useEndpointStatuses().data?.data
  const { can } = useSession()
  const note = endpoints ? endpoints.length === 0 && 'None yet' : error ? 'Could not be loaded' : 'Loading…'
  return (
    <div className="flex min-h-24 grow flex-col">
      <div className="flex h-7 shrink-0 items-center justify-between pl-2 text-xs font-medium text-muted">
        Deliveries by endpoint
        {can('admin') && (
          <Tooltip content="New endpoint" keys="g n">
            <Link
              href="/endpoints/new"
              prefetch={false}
              aria-label="New endpoint"
              className={buttonClass({ variant: 'ghost', size: 'sm' }, true)}
            >
              <Plus aria-hidden className="size-4" />
            </Link>
          </Tooltip>
        )}
      </div>
      {note && <p className="px-2 py-1 text-muted">{note}</p>}
      <ul className="relative min-h-0 space-y-px overflow-y-auto">
        {endpoints?.map((endpoint) => (
          <NavLink
            key={endpoint.id}
            href={deliveriesUrl({ endpointId: endpoint.id })}
            isCurrent={endpoint.id === currentId}
          >
            <ProviderMark provider={endpoint.provider} size="sm" />
            <span className="grow truncate" title={endpoint.name}>
              {endpoint.name}
            </span>
            <EndpointMarks endpoint={endpoint} iconsOnly />
            <IncidentCount
              incidents={incidents?.filter(({ endpointId }) => endpointId === endpoint.id)}
              health={statuses?.find(({ endpointId }) => endpointId === endpoint.id)?.health}
            />
          </NavLink>
        ))}
      </ul>
    </div>
  )
}
