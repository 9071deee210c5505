import type { ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { Callout, Page, PageHeader } from '@/components/ui'
import { ProviderPicker } from './provider-picker'

/** The main screen while there is no endpoint. */
export function Onboarding(): ReactNode {
  const { can } = useSession()
  return (
    <Page>
      <PageHeader
        title="Welcome to Hookproof"
        description="Pick who sends your webhooks. You get a URL that checks their signature, and can try it without an account."
      />
      {can('admin') ? (
        <ProviderPicker />
      ) : (
        <Callout>There is no endpoint yet, and only an admin can create one.</Callout>
      )}
    </Page>
  )
}
