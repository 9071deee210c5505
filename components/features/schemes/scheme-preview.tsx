'use client'

import { useState, type KeyboardEvent, type ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { SenderText } from '@/components/shared/body/sender-text'
import { useMask } from '@/components/shared/body/use-mask'
import { SignedMessage } from '@/components/shared/delivery/signed-message'
import { SecretField } from '@/components/shared/endpoint/secret-field'
import {
  Callout,
  ErrorNote,
  Fact,
  Facts,
  Field,
  formatDateTime,
  Loaded,
  Loading,
  Select,
} from '@/components/ui'
import type { DeliverySummary } from '@/lib/contract/delivery'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { FieldGroup } from './fields'
import { PreviewVerdict } from './preview-verdict'
import { usePreview } from './use-preview'

interface Props {
  /** Null while the scheme has a mistake. */
  scheme: Scheme | null
  options?: Record<string, unknown>
}

function blockEnter(event: KeyboardEvent): void {
  if (event.key !== 'Enter') return
  event.preventDefault()
  event.stopPropagation()
}

function Preview({ scheme, options, deliveries }: Props & { deliveries: DeliverySummary[] }): ReactNode {
  const mask = useMask()
  // Held from the start, so that a new arrival does not change what is being worked on.
  const [chosen, setChosen] = useState(deliveries[0])
  const [secret, setSecret] = useState('')
  const input = scheme && { provider: 'custom', options: { ...options, scheme }, secret: secret || null }
  const { data, error, isOutdated } = usePreview(chosen?.id, input)
  const choices =
    chosen && !deliveries.some(({ id }) => id === chosen.id) ? [...deliveries, chosen] : deliveries
  const isKey = scheme !== null && !algorithms[scheme.algorithm].isShared
  const values = data && {
    'Received signature': data.message.receivedSignatures.join(' '),
    'Expected signature': data.message.expectedSignature,
    'Event id': data.eventId,
    'Event type': data.eventType,
  }
  return (
    <>
      <FieldGroup title="Preview">
        {' '}
        <Field label="Delivery">
          <Select
            value={chosen?.id}
            onChange={({ target }) => setChosen(choices.find(({ id }) => id === target.value))}
          >
            {choices.map(({ id, receivedAt, method, eventType }) => (
              <option key={id} value={id}>
                {formatDateTime(new Date(receivedAt))} · {eventType ? mask.text(eventType) : method}
              </option>
            ))}
          </Select>
        </Field>
        {/* Enter here must not save the form around. */}
        <div onKeyDownCapture={blockEnter}>
          <SecretField
            label="Secret to try"
            optional
            hint="It is not saved. Left empty, the endpoint’s secrets are used."
            isKey={isKey}
            isPublic={isKey}
            value={secret}
            onChange={setSecret}
          />
        </div>
      </FieldGroup>
      {!scheme ? (
        <Callout tone="neutral">The preview goes on once the marked fields are fixed.</Callout>
      ) : error ? (
        <ErrorNote error={error} />
      ) : data && values && chosen ? (
        <>
          {/* It stays in view while the fields above are edited. */}
          <div className="bottom-0 z-10 -my-2 bg-surface py-2 @sm:sticky">
            <PreviewVerdict secret={secret} preview={data} isOutdated={isOutdated} />
          </div>
          <Facts>
            {Object.entries(values).map(
              ([label, value]) =>
                value && (
                  <Fact key={label} label={label}>
                    <code className="wrap-anywhere">
                      <SenderText>{value.slice(0, 1000)}</SenderText>
                    </code>
                  </Fact>
                ),
            )}
          </Facts>
          {data.message.parts.length > 0 && <SignedMessage id={chosen.id} message={data.message} />}
        </>
      ) : (
        <Loading label="Judging" />
      )}
    </>
  )
}

/** The verdict that the scheme would give on one of the endpoint's recent deliveries. */
export function SchemePreview({ endpointId, ...props }: Props & { endpointId: string }): ReactNode {
  const recent = useApi(
    '/deliveries',
    { query: { endpointId, limit: 20 } },
    {
      refreshInterval: (page) => (page?.data.length ? 0 : 3000),
    },
  )
  if (recent.data?.data.length) return <Preview {...props} deliveries={recent.data.data} />
  return (
    <FieldGroup title="Preview">
      <div className="col-span-full text-muted">
        <Loaded resource={recent}>
          {() => 'Once the endpoint has a delivery, its verdict under this scheme is shown here.'}
        </Loaded>
      </div>
    </FieldGroup>
  )
}
