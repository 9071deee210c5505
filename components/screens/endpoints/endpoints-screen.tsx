'use client'

import { Inbox, Plus, Webhook } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { useEndpointStatus, useOpenIncidents } from '@/components/api/use-incidents'
import { useProvider } from '@/components/api/use-providers'
import { useSession } from '@/components/api/use-session'
import { RefusalsCard } from '@/components/features/refusals/refusals-card'
import { EndpointMarks } from '@/components/shared/endpoint/endpoint-marks'
import { HealthBadge } from '@/components/shared/endpoint/health-badge'
import { ProviderMark } from '@/components/shared/endpoint/provider-mark'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import {
  ButtonLink,
  Card,
  CopyButton,
  EmptyState,
  formatCount,
  Loaded,
  Page,
  PageHeader,
  Time,
} from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'
import type { EndpointStatus } from '@/lib/contract/incident'

/** The worst incident, or else how much has arrived. */
function Health({ status: { endpointId, health, last24Hours } }: { status: EndpointStatus }): ReactNode {
  const [worst, ...others] = useOpenIncidents(endpointId).data ?? []
  const traffic = `${formatCount(last24Hours.total, 'live delivery')} in 24 hours`
  return (
    <>
      <div className="flex w-20 shrink-0">
        <HealthBadge health={health} />
      </div>
      <p className={worst ? 'text-xs' : 'text-xs text-muted'}>
        {worst?.title ?? (health === 'waiting' ? 'No valid live delivery yet' : traffic)}
        {others.length > 0 && <span className="whitespace-nowrap text-muted"> · {others.length} more</span>}
      </p>
    </>
  )
}

function EndpointRow({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const { id, name, url } = endpoint
  const status = useEndpointStatus(id)
  const lastDeliveryAt = status ? status.lastDeliveryAt : endpoint.lastDeliveryAt
  const provider = useProvider(endpoint.provider)
  return (
    <li className="relative flex flex-wrap items-center gap-x-3 gap-y-1.5 px-4 py-3 hover:bg-sunken">
      <ProviderMark provider={endpoint.provider} />
      <div className="min-w-0 grow basis-32 lg:grow-0 lg:basis-76">
        <div className="flex flex-wrap items-center gap-x-2">
          <Link
            href={`/endpoints/${id}`}
            prefetch={false}
            className="truncate font-medium after:absolute after:inset-0"
          >
            {name}
          </Link>
          <EndpointMarks endpoint={endpoint} />
        </div>
        <p className="text-xs text-muted">
          {provider?.name ?? endpoint.provider} ·{' '}
          {lastDeliveryAt ? (
            <>
              last delivery <Time value={lastDeliveryAt} />
            </>
          ) : (
            'no delivery yet'
          )}
          {endpoint.forward && <span className="max-sm:hidden"> · forwards</span>}
        </p>
      </div>
      <div className="flex min-w-0 grow items-center gap-2 max-lg:order-last max-lg:basis-full sm:max-lg:pl-11 lg:basis-0">
        {status && <Health status={status} />}
      </div>
      <div className="relative flex min-w-0 items-center gap-1">
        <code title={url} className="w-44 truncate text-right text-muted max-xl:hidden">
          /in/{endpoint.slug}
        </code>
        <CopyButton text={url} label={`Copy the URL of ${name}`} />
        <ButtonLink
          size="sm"
          icon={Inbox}
          prefetch={false}
          href={deliveriesUrl({ endpointId: id })}
          aria-label={`Deliveries of ${name}`}
        >
          <span className="max-sm:hidden">Deliveries</span>
        </ButtonLink>
      </div>
    </li>
  )
}

export function EndpointsScreen(): ReactNode {
  const endpoints = useEndpoints()
  const create = useSession().can('admin') && (
    <ButtonLink variant="primary" icon={Plus} href="/endpoints/new">
      New endpoint
    </ButtonLink>
  )
  return (
    <Page>
      <PageHeader
        title="Endpoints"
        description="Each has a URL of its own, and checks one provider’s signature."
        actions={create}
      />
      <Card flush>
        <Loaded resource={endpoints}>
          {(rows) =>
            rows.length === 0 ? (
              <EmptyState icon={Webhook} title="No endpoint yet">
                An endpoint is the URL that you give a provider.
              </EmptyState>
            ) : (
              <ul aria-label="Endpoints" className="divide-y">
                {rows.map((endpoint) => (
                  <EndpointRow key={endpoint.id} endpoint={endpoint} />
                ))}
              </ul>
            )
          }
        </Loaded>
      </Card>
      <RefusalsCard />
    </Page>
  )
}
