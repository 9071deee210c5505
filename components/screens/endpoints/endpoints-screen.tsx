'use client'

import { Inbox, Plus, Webhook } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { useProvider } from '@/components/api/use-providers'
import { useSession } from '@/components/api/use-session'
import { RefusalsCard } from '@/components/features/refusals/refusals-card'
import { EndpointMarks } from '@/components/shared/endpoint/endpoint-marks'
import { ProviderMark } from '@/components/shared/endpoint/provider-mark'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { ButtonLink, Card, CopyButton, EmptyState, Loaded, Page, PageHeader, Time } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'

function EndpointRow({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const { id, name, url, lastDeliveryAt } = endpoint
  const provider = useProvider(endpoint.provider)
  return (
    <li className="relative flex flex-wrap items-center gap-x-3 gap-y-1.5 px-4 py-3 hover:bg-sunken">
      <ProviderMark provider={endpoint.provider} />
      <div className="min-w-0 grow basis-48">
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
          {endpoint.forward && ' · forwards'}
        </p>
      </div>
      <div className="relative flex max-w-full min-w-0 items-center gap-1">
        <code className="max-w-96 truncate text-muted">{url}</code>
        <CopyButton text={url} label={`Copy the URL of ${name}`} />
        <ButtonLink
          size="sm"
          icon={Inbox}
          prefetch={false}
          href={deliveriesUrl({ endpointId: id })}
          aria-label={`Deliveries of ${name}`}
        >
          Deliveries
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
