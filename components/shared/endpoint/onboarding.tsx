import type { ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { Callout, Page, PageHeader } from '@/components/ui'
import { ProviderPicker } from './provider-picker'

const STEPS = [
  ['Pick who sends', 'You get a URL that checks that provider’s signature.'],
  ['Send a sample', 'See a valid and a broken delivery. No account or secret is needed.'],
  ['Connect the provider', 'Each request is kept byte for byte, and each failure explained.'],
]

/** The main screen while there is no endpoint. */
export function Onboarding(): ReactNode {
  const { can } = useSession()
  return (
    <Page>
      <PageHeader
        title="Welcome to Hookproof"
        description="Create your first endpoint: a URL that receives one sender’s webhooks."
      />
      <ol className="grid gap-x-6 gap-y-3 rounded-lg border bg-surface p-4 shadow-xs sm:grid-cols-3">
        {STEPS.map(([title, text], index) => (
          <li key={title} className="flex gap-2.5">
            <span
              aria-hidden
              className="flex size-5 shrink-0 items-center justify-center rounded-full bg-accent-soft text-xs font-semibold text-accent"
            >
              {index + 1}
            </span>
            <div>
              <p className="font-medium">{title}</p>
              <p className="text-muted">{text}</p>
            </div>
          </li>
        ))}
      </ol>
      {can('admin') ? (
        <ProviderPicker />
      ) : (
        <Callout>There is no endpoint yet, and only an admin can create one.</Callout>
      )}
    </Page>
  )
}
