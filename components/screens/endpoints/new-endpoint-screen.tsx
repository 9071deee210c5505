'use client'

import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { useProvider } from '@/components/api/use-providers'
import { useSession } from '@/components/api/use-session'
import { ProviderPicker } from '@/components/shared/endpoint/provider-picker'
import { Callout, Page, PageHeader } from '@/components/ui'
import { CreateForm } from './create-form'

export function NewEndpointScreen(): ReactNode {
  const provider = useProvider(useSearchParams().get('provider') ?? undefined)
  const isAdmin = useSession().can('admin')

  if (!provider || !isAdmin) {
    return (
      <Page>
        <PageHeader
          title="New endpoint"
          description="Who sends the webhooks?"
          back={{ href: '/endpoints', label: 'Endpoints' }}
        />
        {isAdmin ? <ProviderPicker /> : <Callout>Only an admin can create an endpoint.</Callout>}
      </Page>
    )
  }
  return (
    <Page width="narrow">
      <PageHeader
        title={`New endpoint: ${provider.name}`}
        back={{ href: '/endpoints/new', label: 'Providers' }}
      />
      <CreateForm key={provider.id} provider={provider} />
    </Page>
  )
}
