import type { ReactNode } from 'react'
import type { KeyKind } from '@/components/shared/endpoint/key-kinds'
import { SecretField } from '@/components/shared/endpoint/secret-field'
import { Callout, Segmented } from '@/components/ui'

export interface KeyDraft {
  source: 'paste' | 'generate'
  value: string
}

export const EMPTY_DRAFT: KeyDraft = { source: 'paste', value: '' }

interface Props {
  keyKind: KeyKind
  draft: KeyDraft
  onChange: (draft: KeyDraft) => void
  optional?: boolean
  isPasteOnly?: boolean
  error?: string
}

function Generating({ keyKind: { issuer, form } }: Pick<Props, 'keyKind'>): ReactNode {
  if (issuer) {
    return (
      <Callout tone="warn" role="status" title={`${issuer} issues this secret itself`}>
        One generated here will not match what {issuer} sends. Generate one only for a sender of your own,
        such as a test script.
      </Callout>
    )
  }
  return (
    <Callout tone="neutral">
      {form === 'privateKey'
        ? 'You get the public half to hand over, and the private half once, for your own app.'
        : 'It is shown once, so that you can enter it at the sender.'}
    </Callout>
  )
}

/** Pastes a secret, or asks for one to be generated. */
export function KeySource({ keyKind, draft, onChange, optional, isPasteOnly, error }: Props): ReactNode {
  const { label, hint, form } = keyKind
  return (
    <div className="relative mt-2 flex flex-col gap-1">
      {draft.source === 'paste' ? (
        <SecretField
          {...{ label, hint, error, optional }}
          isKey={form !== 'text'}
          isPublic={form === 'publicKey'}
          value={draft.value}
          onChange={(value) => onChange({ ...draft, value })}
        />
      ) : (
        <>
          <p className="font-medium">{label}</p>
          <Generating keyKind={keyKind} />
        </>
      )}
      {form !== 'publicKey' && !isPasteOnly && (
        <div className="absolute -top-2.5 right-0">
          <Segmented
            label={`Source of the ${label}`}
            value={draft.source}
            onChange={(source) => onChange({ ...draft, source })}
            options={[
              { value: 'paste', label: 'Paste' },
              { value: 'generate', label: 'Generate' },
            ]}
          />
        </div>
      )}
    </div>
  )
}
