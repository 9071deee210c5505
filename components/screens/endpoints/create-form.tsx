import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { EMPTY_DRAFT, KeySource, type KeyDraft } from '@/components/features/secrets/key-source'
import { ShownOnceDialog, type Generated } from '@/components/features/secrets/shown-once-dialog'
import { OptionFields, type Options } from '@/components/features/schemes/option-fields'
import { keyKindsOf } from '@/components/shared/endpoint/key-kinds'
import { withScheme } from '@/components/shared/endpoint/with-scheme'
import { Button, Card, ErrorNote, Field, Input, toast } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import { discardDraft, useDraft } from '@/components/ui/use-draft'
import type { ProviderView } from '@/lib/contract/provider'

interface Form {
  name: string
  options: Options
  drafts: Record<string, KeyDraft>
}

const pathOf = (kind: string) => (kind === 'verify' ? 'secret' : `options.${kind}`)

export function CreateForm({ provider }: { provider: ProviderView }): ReactNode {
  const router = useRouter()
  const draftKey = `new endpoint ${provider.id}`
  const [form, setForm] = useDraft<Form>(draftKey, {
    name: provider.scheme ? provider.name : 'My webhooks',
    options: {},
    drafts: {},
  })
  const { name, options, drafts } = form
  const change = (part: Partial<Form>) => setForm((before) => ({ ...before, ...part }))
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
    const open = () => {
      discardDraft(draftKey)
      router.replace(`/endpoints/${id}`)
    }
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
              <p className="grow basis-48 text-xs text-muted">No secret yet? You can add it later.</p>
            )}
            <Button type="submit" variant="primary" pending={create.pending || !!result}>
              Create endpoint
            </Button>
          </>
        }
      >
        <Field label="Name" error={create.fieldError('name')}>
          <Input
            autoFocus
            maxLength={120}
            value={name}
            onChange={({ target }) => change({ name: target.value })}
          />
        </Field>
        {keyKinds.map((keyKind) => (
          <KeySource
            key={keyKind.kind}
            optional
            keyKind={keyKind}
            draft={drafts[keyKind.kind] ?? EMPTY_DRAFT}
            onChange={(draft) => change({ drafts: { ...drafts, [keyKind.kind]: draft } })}
            error={create.fieldError(pathOf(keyKind.kind))}
          />
        ))}
        <OptionFields
          provider={shaped}
          options={options}
          onChange={(next) => change({ options: next })}
          error={create.error}
        />
        <ErrorNote error={create.error} />
      </Card>
      {result && result.generated.length > 0 && (
        <ShownOnceDialog generated={result.generated} onClose={result.open} />
      )}
    </form>
  )
}
