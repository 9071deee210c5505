import type { ReactNode } from 'react'
import { Callout } from '@/components/ui'
import { FieldGroup, TextField } from './fields'
import { KeyFields } from './key-fields'
import { MessageField } from './message-field'
import type { PartProps } from './scheme-errors'
import { SignatureFields } from './signature-fields'
import { TimestampFields } from './timestamp-fields'

const JSON_ONLY = [
  'fields',
  'escape',
  'jws',
  'httpSignature',
  'cipher',
  'slashVariants',
  'when',
  'unless',
  'bodyDigest',
  'urlVariants',
  'items',
  'encryption',
  'duplicates',
] as const

export function SchemeForm(props: PartProps): ReactNode {
  const { scheme, errors, change } = props
  const { key, signature, timestamp } = scheme
  const { wrapper, prefixOption, otherEntries, anyAlphabet, style } = signature
  const inner = {
    key: { derive: key?.derive },
    signature: { wrapper, prefixOption, otherEntries, anyAlphabet, style },
    timestamp: { position: timestamp?.position, allowsFuture: timestamp?.allowsFuture },
  }
  const hidden = [
    ...JSON_ONLY.filter((name) => scheme[name] !== undefined),
    ...Object.entries(inner).flatMap(([part, values]) =>
      Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : `${part}.${name}`)),
    ),
  ]
  return (
    <>
      {hidden.length > 0 && (
        <Callout tone="neutral">
          This scheme also sets <code>{hidden.join(', ')}</code>. Switch to JSON to change that.
        </Callout>
      )}
      <KeyFields {...props} />
      <SignatureFields {...props} />
      {scheme.algorithm !== 'token' && (
        <>
          <TimestampFields {...props} />
          <MessageField {...props} />
        </>
      )}
      <FieldGroup title="Event">
        <TextField
          label="Event id"
          optional
          value={scheme.eventId}
          hint="Such as {json:id}. Without one, nothing is a duplicate."
          error={errors.eventId}
          onChange={(text) => change({ eventId: text || undefined })}
        />
        <TextField
          label="Event type"
          optional
          value={scheme.eventType}
          hint="Such as {json:type} or {header:X-Event}"
          error={errors.eventType}
          onChange={(text) => change({ eventType: text || undefined })}
        />
      </FieldGroup>
    </>
  )
}
