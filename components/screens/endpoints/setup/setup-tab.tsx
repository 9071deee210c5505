import type { ReactNode } from 'react'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { ProviderFacts } from './provider-facts'
import { SampleCard } from './sample-card'
import { SetupChecklist } from './setup-checklist'

export function SetupTab(props: EndpointProps): ReactNode {
  return (
    <div className="grid items-start gap-4 md:grid-cols-[minmax(0,1fr)_minmax(18rem,35%)]">
      <SetupChecklist {...props} />
      <div className="flex min-w-0 flex-col gap-4">
        <SampleCard endpoint={props.endpoint} />
        <ProviderFacts provider={props.provider} />
      </div>
    </div>
  )
}
