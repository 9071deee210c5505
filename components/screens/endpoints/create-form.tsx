import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { OptionFields, type Options } from '@/components/features/schemes/option-fields'
import { keyKindsOf } from '@/components/shared/endpoint/key-kinds'
import { withScheme } from '@/components/shared/endpoint/with-scheme'
import { Button, Card, ErrorNote, Field, Input, toast } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { ProviderView } from '@/lib/contract/provider'
import { EMPTY_DRAFT, KeySource, type KeyDraft } from './secrets/key-source'
import { ShownOnceDialog, type Generated } from './secrets/shown-once-dialog'

const pathOf = (kind: string) => (kind === 'verify' ? 'secret' : `options.${kind}`)

export function CreateForm({ provider }: { provider: ProviderView }): ReactNode {
  const router = useRouter()
  const [name, setName] = useState(provider.scheme ? provider.name : 'My webhooks')
  const [options, setOptions] = useState<Options>({})
  const [drafts, setDrafts] = useState<Record<string, KeyDraft>>({})
  const shaped = withScheme(provider, options)
  const keyKinds = keyKindsOf(shaped).filter(({ kind }) => kind !== 'testPrivateKey')

  const create = useAction(async () => {
    const pasted = keyKinds.filter(({ kind }) => drafts[kind]?.source === 'paste' && drafts[kind].value)
    const { verify: secret, ...keys } = Object.fromEntries(
      pasted.map(({ kind }) => [kind, drafts[kind]?.value]),
    )
    const body = { name, provider: provider.id, secret, options: { ...options, ...keys } }
    const { id } = await api.post('/endpoints', { body })

    const generated: Generated[] = []
    for (const { kind, label } of keyKinds.filter(({ kind }) => drafts[kind]?.source === 'generate')) {
      // The endpoint exists by now, so a failure here must not invite creating it again.
      const made = await api
        .post('/endpoints/{id}/secrets', { params: { id }, body: { kind } })
        .catch(toast.error)
      if (made) generated.push({ ...made, label })
    }
    await refresh('/endpoints')
    const open = () => router.replace(`/endpoints/${id}`)
    if (generated.length === 0) open()
    return { generated, open }
  })

  const { result } = create
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        if (!create.pending && !result) void create.run()
      }}
    >
      <Card
        footer={
          <>
            {provider.secret && !provider.secret.hasDefault && (
              <p className="grow basis-48 text-xs text-muted">
                No secret yet? Leave it empty. Deliveries are kept, and can be verified later.
              </p>
            )}
            <Button type="submit" variant="primary" pending={create.pending || !!result}>
              Create endpoint
            </Button>
          </>
        }
      >
        <Field label="Name" hint="Only for you, such as “Shop, sandbox”." error={create.fieldError('name')}>
          <Input autoFocus maxLength={120} value={name} onChange={({ target }) => setName(target.value)} />
        </Field>
        {keyKinds.map((keyKind) => (
          <KeySource
            key={keyKind.kind}
            optional
            keyKind={keyKind}
            draft={drafts[keyKind.kind] ?? EMPTY_DRAFT}
            onChange={(draft) => setDrafts({ ...drafts, [keyKind.kind]: draft })}
            error={create.fieldError(pathOf(keyKind.kind))}
          />
        ))}
        <OptionFields provider={shaped} options={options} onChange={setOptions} error={create.error} />
        <ErrorNote error={create.error} />
      </Card>
      {result && result.generated.length > 0 && (
        <ShownOnceDialog generated={result.generated} onClose={result.open} />
      )}
    </form>
  )
}
