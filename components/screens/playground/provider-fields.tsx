import type { ReactNode } from 'react'
import type { ApiError } from '@/components/api/client'
import { useProviders } from '@/components/api/use-providers'
import { OptionFields } from '@/components/features/schemes/option-fields'
import { groupProviders } from '@/components/shared/endpoint/group-providers'
import { keyKindsOf } from '@/components/shared/endpoint/key-kinds'
import { SecretField } from '@/components/shared/endpoint/secret-field'
import { withScheme } from '@/components/shared/endpoint/with-scheme'
import { Field, Input, Select } from '@/components/ui'
import type { FormProps } from './form'
import type { PasteState } from './use-paste'

type Props = FormProps & { reading: PasteState; error: ApiError | undefined }

export function ProviderFields({ form, change, reading: { paste, detected }, error }: Props): ReactNode {
  const catalogue = useProviders()
  const providers = catalogue.data?.data ?? []
  const find = (id: string | undefined) => providers.find((one) => one.id === id)
  const chosen = find(form.provider || detected?.[0])
  const provider = chosen?.secret ? withScheme(chosen, form.options) : undefined
  const [likeliest, ...others] = detected?.flatMap((id) => find(id)?.name ?? []) ?? []
  const hint = form.provider
    ? undefined
    : others.length > 0
      ? `It could also be ${others.slice(0, 3).join(', ')}.`
      : detected?.length === 0 && 'No provider is recognised. With the secret, the scheme can be inferred.'

  const isPublic = provider?.secret?.kind === 'publicKey'
  const urlField = (
    <Field
      label="URL"
      optional
      hint="As the sender called it. Some providers sign it."
      error={error?.messageAt('url')}
    >
      <Input
        mono
        placeholder={paste?.request.url ?? 'https://'}
        value={form.url}
        onChange={({ target }) => change({ url: target.value })}
      />
    </Field>
  )

  return (
    <>
      <Field label="Provider" hint={hint} error={catalogue.error?.message}>
        <Select value={form.provider} onChange={({ target }) => change({ provider: target.value })}>
          <option value="">{likeliest ? `${likeliest} (detected)` : 'Detect from the request'}</option>
          {groupProviders(providers).map((group) => (
            <optgroup key={group.title} label={group.title}>
              {group.providers.map(({ id, name }) => (
                <option key={id} value={id}>
                  {id === 'none' ? 'Unknown: infer the scheme' : name}
                </option>
              ))}
            </optgroup>
          ))}
        </Select>
      </Field>
      <SecretField
        label={isPublic ? 'Public key' : 'Secret'}
        hint={provider?.secret?.hint ?? 'The shared secret, or the sender’s public key.'}
        optional={provider?.secret?.hasDefault}
        isKey={isPublic || form.secret.includes('-----BEGIN')}
        isPublic={isPublic}
        value={form.secret}
        onChange={(secret) => change({ secret })}
        error={error?.messageAt('secret')}
      />
      {provider &&
        keyKindsOf(provider)
          .filter(({ kind }) => kind !== 'verify' && kind !== 'testPrivateKey')
          .map(({ kind, label }) => (
            <SecretField
              key={kind}
              label={label}
              optional={kind === 'verifyToken' || kind === 'apiV3Key'}
              isKey={kind === 'privateKey'}
              value={typeof form.options[kind] === 'string' ? form.options[kind] : ''}
              onChange={(value) => change({ options: { ...form.options, [kind]: value } })}
              error={error?.messageAt(`options.${kind}`)}
            />
          ))}
      {provider && (
        <OptionFields
          provider={provider}
          options={form.options}
          onChange={(options) => change({ options })}
          error={error}
        />
      )}
      {provider?.signsUrl && urlField}
      <details>
        <summary className="cursor-pointer text-muted hover:text-fg">
          {provider?.signsUrl ? 'Time of arrival' : 'URL, time of arrival'} and your app’s signature
        </summary>
        <div className="mt-3 flex flex-col gap-4">
          {!provider?.signsUrl && urlField}
          <Field
            label="Time of arrival"
            optional
            hint="In your time zone. Without it, an old request is not judged by its age."
            error={error?.messageAt('at')}
          >
            <Input
              type="datetime-local"
              step={1}
              max="9999-12-31T23:59:59"
              value={form.arrivedAt}
              onChange={({ target }) => change({ arrivedAt: target.value })}
            />
          </Field>
          <Field
            label="Signature that your code computed"
            optional
            hint="This shows what your app hashed. For a Node app, hookproof run shows it without the signature."
            error={error?.messageAt('appSignature')}
          >
            <Input
              mono
              value={form.appSignature}
              onChange={({ target }) => change({ appSignature: target.value })}
            />
          </Field>
        </div>
      </details>
    </>
  )
}
