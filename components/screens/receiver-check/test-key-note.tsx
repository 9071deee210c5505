import type { ReactNode } from 'react'
import { useProvider } from '@/components/api/use-providers'
import { isInUse, secretsOf } from '@/components/shared/endpoint/secret-state'
import { withScheme } from '@/components/shared/endpoint/with-scheme'
import { ButtonLink, Callout, CopyButton } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'

/** Where only the provider holds the signing key, the handler must trust a test key for the check. */
export function TestKeyNote({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const provider = useProvider(endpoint.provider)
  if (!provider || withScheme(provider, endpoint.options).secret?.kind !== 'publicKey') return null
  const publicKey = secretsOf(endpoint, 'testPrivateKey').find(isInUse)?.publicKey
  const action = publicKey ? (
    <CopyButton text={publicKey}>Copy the public half</CopyButton>
  ) : (
    <ButtonLink href={`/endpoints/${endpoint.id}?tab=secrets`}>Add a test key pair</ButtonLink>
  )
  return (
    <Callout action={action}>
      Only the provider holds its private key, so the probes are signed with the endpoint’s test key pair.{' '}
      {publicKey ? 'Let your development copy verify with the public half.' : 'This endpoint has none yet.'}
    </Callout>
  )
}
