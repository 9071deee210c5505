'use client'

import { Play } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import { type FormEvent, type ReactNode, useState } from 'react'
import { api } from '@/components/api/client'
import { useProvider } from '@/components/api/use-providers'
import { completeUrl } from '@/components/features/replay/destination-fields'
import { isInUse, secretsOf } from '@/components/shared/endpoint/secret-state'
import { withScheme } from '@/components/shared/endpoint/with-scheme'
import {
  Button,
  Callout,
  Card,
  ErrorNote,
  Field,
  Input,
  Loading,
  NamedOptions,
  Select,
  ButtonLink,
  CopyButton,
} from '@/components/ui'
import { useAbort } from '@/components/ui/use-abort'
import { useAction, type Action } from '@/components/ui/use-action'
import type { EndpointView } from '@/lib/contract/endpoint'
import type { ReceiverCheckInput, ReceiverCheckView } from '@/lib/contract/receiver-check'
import { CheckReport } from './check-report'

/** Where only the provider holds the signing key, the handler must trust a test key for the check. */
function TestKeyNote({ endpoint }: { endpoint: EndpointView }): ReactNode {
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

type Check = Action<[ReceiverCheckInput], ReceiverCheckView | undefined> & { stop: () => void }

/** One check at a time. Stopping it, or leaving the page, closes the request, and the server then sends no further probe. */
function useCheck(): Check {
  const { newSignal, abort } = useAbort()
  const action = useAction(async (input: ReceiverCheckInput) => {
    const signal = newSignal()
    try {
      return await api.post('/receiver-checks', { body: input, signal })
    } catch (error) {
      if (signal.aborted) return undefined
      throw error
    }
  })
  return { ...action, stop: abort }
}

export function CheckForm({ endpoints }: { endpoints: [EndpointView, ...EndpointView[]] }): ReactNode {
  const endpointId = useSearchParams().get('endpointId')
  const endpoint = endpoints.find(({ id }) => id === endpointId) ?? endpoints[0]
  // Never filled in from the forward or the last replay: either may be the production app.
  const [url, setUrl] = useState('')
  const check = useCheck()

  function submit(event: FormEvent): void {
    event.preventDefault()
    if (!check.pending) void check.run({ endpointId: endpoint.id, url: completeUrl(url) })
  }
  function choose(id: string): void {
    history.replaceState(null, '', `?endpointId=${id}`)
    check.reset()
  }
  const footer = (
    <>
      {check.pending && <Button onClick={check.stop}>Stop</Button>}
      <Button type="submit" variant="primary" icon={Play} pending={check.pending}>
        Send the probes
      </Button>
    </>
  )

  return (
    <>
      <Callout tone="warn" title="These are real requests. Use a development copy of your app.">
        About 30 made-up events go out, signed with the endpoint’s secret, and up to 100 when a cause is
        searched for. Your handler will act on those that it accepts. Each has the header{' '}
        <code>Hookproof-Probe</code>.
      </Callout>
      <form onSubmit={submit} noValidate>
        <Card footer={footer}>
          <div className="grid gap-4 sm:grid-cols-[14rem_1fr]">
            <Field label="Endpoint" hint="Its secret signs the probes.">
              <Select
                value={endpoint.id}
                disabled={check.pending}
                onChange={(event) => choose(event.target.value)}
              >
                <NamedOptions items={endpoints} />
              </Select>
            </Field>
            <Field
              label="Your handler’s URL"
              hint="As the Hookproof server reaches it."
              error={check.fieldError('url')}
            >
              <Input
                mono
                inputMode="url"
                placeholder="http://localhost:3000/webhooks"
                value={url}
                onChange={(event) => setUrl(event.target.value)}
              />
            </Field>
          </div>
          <TestKeyNote endpoint={endpoint} />
          {!check.fieldError('url') && <ErrorNote error={check.error} />}
        </Card>
      </form>
      {check.pending && <Loading label="Sending probes, one at a time" />}
      {check.result && <CheckReport report={check.result} endpoint={endpoint} />}
    </>
  )
}
