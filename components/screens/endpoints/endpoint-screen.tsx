'use client'

import { SearchX } from 'lucide-react'
import dynamic from 'next/dynamic'
import { useSearchParams } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { useEndpoint } from '@/components/api/use-endpoints'
import { useEndpointStatus, useEndpointStatuses } from '@/components/api/use-incidents'
import { useProviders } from '@/components/api/use-providers'
import { CustomReplyNotice } from '@/components/shared/endpoint/custom-reply-notice'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { withScheme } from '@/components/shared/endpoint/with-scheme'
import { Callout, EmptyState, Loaded, Loading, Page, PageHeader, Tabs } from '@/components/ui'
import { isPublicHost } from '@/lib/signatures/judge/endpoint-warnings'
import { BACK_TO_ENDPOINTS, EndpointHeader } from './endpoint-header'
import { ForwardingTab } from './forwarding/forwarding-tab'
import { SecretsTab } from './secrets/secrets-tab'
import { SettingsTab } from './settings/settings-tab'
import { SetupTab } from './setup/setup-tab'
import { StatusTab } from './status-tab'

// It holds a generator for each language, which the other tabs should not wait for.
const HandlerCode = dynamic(
  () => import('@/components/features/handler-code/handler-code').then((module) => module.HandlerCode),
  { loading: () => <Loading /> },
)

/** Advice on the endpoint's URL, for the tabs where it can be followed. */
function Warnings({ warnings }: { warnings: string[] }): ReactNode {
  if (warnings.length === 0) return null
  return (
    <Callout tone="warn" className="mb-4">
      {warnings.map((warning) => (
        <p key={warning}>{warning}</p>
      ))}
    </Callout>
  )
}

function Details(props: EndpointProps): ReactNode {
  const { endpoint, provider } = props
  const health = useEndpointStatus(endpoint.id)?.health ?? 'waiting'
  // Chosen once, so that the first live delivery does not take the checklist away from its reader.
  const [firstTab] = useState(health === 'waiting' ? 'setup' : 'status')
  const tab = useSearchParams().get('tab') ?? firstTab
  // Until the URL is public, the checklist's first step says what the warnings would.
  const isPublic = isPublicHost(new URL(endpoint.url).hostname)
  return (
    <>
      <EndpointHeader {...props} />
      <CustomReplyNotice endpoint={endpoint} />
      <Tabs
        label="Endpoint"
        listClassName="max-sm:justify-between max-sm:gap-x-2"
        value={tab}
        onValueChange={(next) => history.replaceState(null, '', `?tab=${next}`)}
        tabs={[
          { id: 'status', label: 'Status', content: <StatusTab {...props} /> },
          {
            id: 'setup',
            label: 'Set-up',
            content: (
              <>
                <Warnings warnings={isPublic ? endpoint.warnings : []} />
                <SetupTab {...props} />
              </>
            ),
          },
          provider.secret && { id: 'secrets', label: 'Secrets', content: <SecretsTab {...props} /> },
          provider.secret && {
            id: 'code',
            label: (
              <>
                <span className="max-sm:hidden">Handler code</span>
                <span className="sm:hidden">Code</span>
              </>
            ),
            content: (
              <HandlerCode
                provider={endpoint.provider}
                options={endpoint.options}
                toleranceSeconds={endpoint.toleranceSeconds}
              />
            ),
          },
          { id: 'forwarding', label: 'Forwarding', content: <ForwardingTab {...props} /> },
          {
            id: 'settings',
            label: 'Settings',
            content: (
              <>
                <Warnings warnings={endpoint.warnings} />
                <SettingsTab {...props} />
              </>
            ),
          },
        ]}
      />
    </>
  )
}

export function EndpointScreen({ id }: { id: string }): ReactNode {
  const endpoint = useEndpoint(id)
  const providers = useProviders()
  const provider = providers.data?.data.find(({ id }) => id === endpoint.data?.provider)
  const statuses = useEndpointStatuses()
  const isGone = endpoint.error?.status === 404

  if (endpoint.data && provider && !isGone && !statuses.isLoading) {
    return (
      <Page>
        <Details key={id} endpoint={endpoint.data} provider={withScheme(provider, endpoint.data.options)} />
      </Page>
    )
  }
  return (
    <Page>
      <PageHeader title="Endpoint" back={BACK_TO_ENDPOINTS} />
      {isGone ? (
        <EmptyState icon={SearchX} title="No such endpoint">
          It may have been deleted.
        </EmptyState>
      ) : statuses.isLoading ? (
        <Loading />
      ) : (
        <Loaded<unknown> resource={endpoint.data ? providers : endpoint}>
          {() => (
            <Callout tone="danger">This version of Hookproof does not know the endpoint’s provider.</Callout>
          )}
        </Loaded>
      )}
    </Page>
  )
}
