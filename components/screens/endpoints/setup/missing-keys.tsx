import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { EMPTY_DRAFT, KeySource } from '@/components/features/secrets/key-source'
import { ShownOnceDialog, type Generated } from '@/components/features/secrets/shown-once-dialog'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { keyKindsOf, type KeyKind } from '@/components/shared/endpoint/key-kinds'
import { isInUse, lacksSecret, secretsOf } from '@/components/shared/endpoint/secret-state'
import { Button, ErrorNote } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import { useDraft } from '@/components/ui/use-draft'

export function missingKeysOf({ endpoint, provider }: EndpointProps): KeyKind[] {
  return keyKindsOf(provider).filter(({ kind }) =>
    kind === 'verify'
      ? lacksSecret(endpoint, provider)
      : kind !== 'testPrivateKey' && !secretsOf(endpoint, kind).some(isInUse),
  )
}

interface FormProps {
  endpointId: string
  keyKind: KeyKind
  onGenerated: (generated: Generated) => void
}

function KeyForm({ endpointId, keyKind, onGenerated }: FormProps): ReactNode {
  const { kind, label } = keyKind
  const [draft, setDraft] = useDraft(`key ${endpointId} ${kind}`, EMPTY_DRAFT)
  const save = useAction(async () => {
    const secret = draft.source === 'paste' ? draft.value : undefined
    const added = await api.post('/endpoints/{id}/secrets', {
      params: { id: endpointId },
      body: { kind, secret },
    })
    if (secret === undefined) onGenerated({ ...added, label })
    await refresh('/endpoints')
    setDraft(EMPTY_DRAFT)
  })
  return (
    <form
      aria-label={label}
      className="flex flex-col gap-2"
      onSubmit={(event) => {
        event.preventDefault()
        if (!save.pending) void save.run()
      }}
    >
      <KeySource keyKind={keyKind} draft={draft} onChange={setDraft} error={save.fieldError('secret')} />
      <ErrorNote error={save.error} />
      {(draft.value || draft.source === 'generate') && (
        <Button type="submit" variant="primary" className="self-start" pending={save.pending}>
          {draft.source === 'paste' ? 'Save' : 'Generate and save'}
        </Button>
      )}
    </form>
  )
}

/** A field for each secret that the endpoint still needs. */
export function MissingKeys(props: EndpointProps): ReactNode {
  const [generated, setGenerated] = useState<Generated>()
  const missing = missingKeysOf(props)
  if (!useSession().can('admin'))
    return missing.map(({ kind, label }) => <p key={kind}>An admin must still add: {label}.</p>)
  return (
    <>
      {missing.map((keyKind) => (
        <KeyForm
          key={keyKind.kind}
          endpointId={props.endpoint.id}
          keyKind={keyKind}
          onGenerated={setGenerated}
        />
      ))}
      {generated && <ShownOnceDialog generated={[generated]} onClose={() => setGenerated(undefined)} />}
    </>
  )
}
