import type { ReactNode } from 'react'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { isInUse, secretsOf } from '@/components/shared/endpoint/secret-state'
import { Button, Callout, Card, CodeBlock, Time } from '@/components/ui'
import { MissingKeys } from './missing-keys'
import { BesideProviderFacts, SetupSteps } from './provider-facts'
import { SampleCard } from './sample-card'
import { TunnelCard } from './tunnel-card'

export function SetupTab({ endpoint, provider }: EndpointProps): ReactNode {
  const publicKey = secretsOf(endpoint, 'privateKey').find(isInUse)?.publicKey
  const damage = secretsOf(endpoint, 'verify')
    .filter(isInUse)
    .flatMap(({ warnings }) => warnings)
  const toSecrets = (
    <Button size="sm" onClick={() => history.pushState(null, '', '?tab=secrets')}>
      Open the secrets
    </Button>
  )
  const last = endpoint.lastDeliveryAt && (
    <span className="text-xs text-muted">
      Last delivery <Time value={endpoint.lastDeliveryAt} />
    </span>
  )
  return (
    <BesideProviderFacts provider={provider}>
      <SampleCard endpoint={endpoint} />
      <Card title={`Connect ${provider.scheme ? provider.name : 'the sender'}`} actions={last}>
        <CodeBlock code={endpoint.url} label="the endpoint’s URL" />
        <SetupSteps provider={provider} />
        {publicKey && <CodeBlock code={publicKey} label="the public half" className="max-h-28" />}
        <MissingKeys endpoint={endpoint} provider={provider} />
        {damage.length > 0 && (
          <Callout tone="warn" title="The secret looks damaged" action={toSecrets}>
            {damage.join(' ')}
          </Callout>
        )}
      </Card>
      <TunnelCard endpoint={endpoint} />
    </BesideProviderFacts>
  )
}
