import type { ReactNode } from 'react'
import { useProviders } from '@/components/api/use-providers'
import { OptionFields } from '@/components/features/schemes/option-fields'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { groupProviders } from '@/components/shared/endpoint/group-providers'
import { withScheme } from '@/components/shared/endpoint/with-scheme'
import { Callout, Field, formatDuration, Input, NamedOptions, Select } from '@/components/ui'
import { readNumber } from '@/components/ui/read-number'
import { SettingsCard } from './settings-card'
import { useSettings } from './use-settings'

export function GeneralCard({ endpoint, provider: savedProvider }: EndpointProps): ReactNode {
  const { name, provider: providerId, options, onFailure, toleranceSeconds } = endpoint
  const saved = { name, provider: providerId, options, onFailure, tolerance: String(toleranceSeconds ?? '') }
  const form = useSettings(endpoint, saved, ({ tolerance, ...rest }) => ({
    ...rest,
    toleranceSeconds: readNumber(tolerance, 'toleranceSeconds'),
  }))
  const { draft } = form
  const all = useProviders().data?.data ?? []
  const provider = withScheme(all.find(({ id }) => id === draft.provider) ?? savedProvider, draft.options)
  const usual = provider.defaultToleranceSeconds

  function changeProvider(id: string): void {
    // A custom scheme starts from the one in use. Other options mean nothing to another provider.
    const carried = id === 'custom' && savedProvider.scheme ? { scheme: savedProvider.scheme } : {}
    form.change({ provider: id, options: id === providerId ? options : carried })
  }

  return (
    <SettingsCard form={form} title="General">
      <div className="grid gap-4 sm:grid-cols-2">
        <Field label="Name" error={form.fieldError('name')}>
          <Input maxLength={120} {...form.text('name')} />
        </Field>
        <Field label="Provider" error={form.fieldError('provider')}>
          <Select value={draft.provider} onChange={({ target }) => changeProvider(target.value)}>
            {groupProviders(all).map(({ title, providers }) => (
              <optgroup key={title} label={title}>
                <NamedOptions items={providers} />
              </optgroup>
            ))}
          </Select>
        </Field>
        <Field
          label="When verification fails"
          hint={
            draft.onFailure === 'accept'
              ? 'For providers that disable a failing endpoint. The verdict stays, but the provider does not retry.'
              : 'The provider sees the failure, and may retry. The delivery is stored either way.'
          }
        >
          <Select {...form.text('onFailure')}>
            <option value="reject">Reject with 401 or 403</option>
            <option value="accept">Acknowledge all the same</option>
          </Select>
        </Field>
        {provider.hasTimestamp && (
          <Field
            label="Tolerance in seconds"
            error={form.fieldError('toleranceSeconds')}
            hint={`How far the timestamp may be off, either way. Empty means ${usual ? `the default of ${formatDuration(usual * 1000)}` : 'that age is not judged'}.`}
          >
            <Input inputMode="numeric" placeholder={String(usual ?? '')} {...form.text('tolerance')} />
          </Field>
        )}
      </div>
      {draft.provider !== providerId && (
        <Callout>
          The secrets are kept. Stored deliveries keep their verdicts until you verify them again.
        </Callout>
      )}
      <OptionFields
        provider={provider}
        options={draft.options}
        onChange={(next) => form.change({ options: next })}
        error={form.error}
        endpointId={endpoint.id}
      />
    </SettingsCard>
  )
}
