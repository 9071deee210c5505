import type { ReactNode } from 'react'
import type { ProviderView } from '@/lib/contract/provider'

export function SetupSteps({ provider }: { provider: ProviderView }): ReactNode {
  return (
    <ol className="list-decimal space-y-1 pl-5 marker:text-muted">
      {provider.setup.map((step) => (
        <li key={step}>{step}</li>
      ))}
    </ol>
  )
}
