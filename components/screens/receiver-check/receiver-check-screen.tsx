'use client'

import { Lock, ShieldCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { useSession } from '@/components/api/use-session'
import { ButtonLink, Card, EmptyState, Loaded, Page, PageHeader } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'
import { CheckForm } from './check-form'

function Content({ endpoints }: { endpoints: EndpointView[] }): ReactNode {
  const { can } = useSession()
  const [first, ...others] = endpoints.filter(({ provider }) => provider !== 'none')
  if (first && can('operator')) return <CheckForm endpoints={[first, ...others]} />
  return (
    <Card flush>
      {can('operator') ? (
        <EmptyState
          icon={ShieldCheck}
          title="No endpoint has a provider yet"
          action={can('admin') && <ButtonLink href="/endpoints/new">Create an endpoint</ButtonLink>}
        >
          The probes are signed with an endpoint’s provider and secret.
        </EmptyState>
      ) : (
        <EmptyState icon={Lock} title="This needs the operator role">
          A check sends signed requests.
        </EmptyState>
      )}
    </Card>
  )
}

export function ReceiverCheckScreen(): ReactNode {
  return (
    <Page width="narrow">
      <PageHeader
        title="Receiver check"
        description="Sends your own webhook handler genuine and forged events, and shows what it gets wrong."
      />
      <Loaded resource={useEndpoints()}>{(endpoints) => <Content endpoints={endpoints} />}</Loaded>
    </Page>
  )
}
