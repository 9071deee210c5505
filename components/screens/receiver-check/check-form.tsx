'use client'

import { Play } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import { type FormEvent, type ReactNode, useState } from 'react'
import { Button, Callout, Card, ErrorNote, Field, Input, Loading, Select } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'
import { CheckReport } from './check-report'
import { TestKeyNote } from './test-key-note'
import { useCheck } from './use-check'

/** As people type a local address. */
const withProtocol = (url: string): string =>
  url.trim().replace(/^(?=(localhost|127\.0\.0\.1)[:/])/i, 'http://')

export function CheckForm({ endpoints }: { endpoints: [EndpointView, ...EndpointView[]] }): ReactNode {
  const endpointId = useSearchParams().get('endpointId')
  const endpoint = endpoints.find(({ id }) => id === endpointId) ?? endpoints[0]
  // Never filled in from the forward or the last replay: either may be the production app.
  const [url, setUrl] = useState('')
  const check = useCheck()

  function submit(event: FormEvent): void {
    event.preventDefault()
    if (!check.pending) void check.run({ endpointId: endpoint.id, url: withProtocol(url) })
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
                {endpoints.map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name}
                  </option>
                ))}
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
