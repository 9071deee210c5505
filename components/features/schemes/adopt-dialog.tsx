'use client'

import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { SecretField } from '@/components/shared/endpoint/secret-field'
import { Button, Dialog, ErrorNote, Field, formatCount, NamedOptions, Select, toast } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { ReverificationView } from '@/lib/contract/endpoint'
import type { PreviewInput } from '@/lib/contract/preview'
import type { ProviderView } from '@/lib/contract/provider'
import { TextField } from './fields'
import { PreviewVerdict } from './preview-verdict'
import { usePreview } from './use-preview'

interface Props {
  delivery: DeliveryView
  /** Likeliest first. */
  candidates: [ProviderView, ...ProviderView[]]
  onClose: () => void
}

export async function adopt(
  { id, endpointId }: DeliveryView,
  input: PreviewInput,
): Promise<ReverificationView> {
  const { secret, ...settings } = input
  const params = { id: endpointId }
  // The preview refuses an unusable key before anything has been changed.
  await api.post('/deliveries/{id}/preview', { params: { id }, body: input })
  await api.patch('/endpoints/{id}', { params, body: settings })
  if (secret) await api.post('/endpoints/{id}/secrets', { params, body: { secret } })
  return api.post('/endpoints/{id}/verifications', { params, body: {} })
}

export function AdoptDialog({ delivery, candidates, onClose }: Props): ReactNode {
  const [provider, setProvider] = useState(candidates[0])
  const [values, setValues] = useState<Record<string, string>>({})
  const options = Object.fromEntries(provider.options.map(({ name }) => [name, values[name]]))
  const input = { provider: provider.id, options, secret: values.secret || null }
  const preview = usePreview(delivery.id, input)
  const save = useAction(async () => {
    const { checked, nowValid } = await adopt(delivery, input)
    toast.success(
      `Now using ${provider.name}. Valid: ${nowValid} of ${formatCount(checked, 'stored delivery')}.`,
    )
    onClose()
    await refresh('/endpoints', '/deliveries')
  })

  const bind = (name: string, path: string) => ({
    value: values[name] ?? '',
    onChange: (value: string) => setValues({ ...values, [name]: value }),
    error: preview.error?.messageAt(path),
    optional: true,
  })
  const isPublic = provider.secret?.kind === 'publicKey'
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={`Use ${provider.name} for this endpoint`}
      description="Stored deliveries are verified again. Once the secret is set, new ones that fail are refused, unless the endpoint accepts failures."
      onSubmit={save.run}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" pending={save.pending}>
            Use {provider.name}
          </Button>
        </>
      }
    >
      {candidates.length > 1 && (
        <Field label="Provider" hint="These sign with the same header.">
          <Select
            value={provider.id}
            onChange={({ target }) =>
              setProvider(candidates.find(({ id }) => id === target.value) ?? provider)
            }
          >
            <NamedOptions items={candidates} />
          </Select>
        </Field>
      )}
      {provider.secret && (
        <SecretField
          label={provider.secret.label}
          hint={provider.secret.hint}
          isKey={isPublic}
          isPublic={isPublic}
          {...bind('secret', 'secret')}
        />
      )}
      {provider.options.map(({ name, label, help, isSecret }) => {
        const field = { label, hint: help, ...bind(name, `options.${name}`) }
        return isSecret ? (
          <SecretField key={name} isKey={name === 'privateKey'} {...field} />
        ) : (
          <TextField key={name} {...field} />
        )
      })}
      {preview.data && !preview.error && (
        <PreviewVerdict secret={values.secret ?? ''} preview={preview.data} isOutdated={preview.isOutdated} />
      )}
      {!preview.error?.errors.length && <ErrorNote error={save.error ?? preview.error} />}
    </Dialog>
  )
}
