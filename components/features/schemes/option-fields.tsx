import dynamic from 'next/dynamic'
import type { ReactNode } from 'react'
import type { ApiError } from '@/components/api/client'
import { Checkbox, Field, Input, Loading } from '@/components/ui'
import type { ProviderView } from '@/lib/contract/provider'
import type { Scheme } from '@/lib/signatures/scheme/scheme'

// Loaded on demand, since only a custom scheme needs zod and the template parser.
const SchemeEditor = dynamic(() => import('./scheme-editor').then((module) => module.SchemeEditor), {
  loading: () => <Loading />,
})

export type Options = Record<string, unknown>

interface Props {
  provider: ProviderView
  options: Options
  onChange: (options: Options) => void
  error: ApiError | undefined
  endpointId?: string
}

/** A provider's extras, apart from those that are secrets. */
export function OptionFields({ provider, options, onChange, error, endpointId }: Props): ReactNode {
  const set = (name: string, value: unknown) => onChange({ ...options, [name]: value })
  return (
    <>
      {provider.id === 'custom' && (
        <SchemeEditor
          value={options.scheme as Scheme | undefined}
          onChange={(scheme) => set('scheme', scheme)}
          errors={error?.errors}
          {...{ endpointId, options }}
        />
      )}
      {provider.options
        .filter(({ isSecret }) => !isSecret)
        .map(({ name, label, help, isRequired }) => (
          <Field
            key={name}
            label={label}
            hint={help}
            optional={!isRequired}
            error={error?.messageAt(`options.${name}`)}
          >
            <Input
              mono
              value={typeof options[name] === 'string' ? options[name] : ''}
              onChange={({ target }) => set(name, target.value)}
            />
          </Field>
        ))}
      {provider.choices.map(({ name, label, help }) => (
        <Checkbox
          key={name}
          label={label}
          hint={help}
          checked={options[name] === true}
          onCheckedChange={(checked) => set(name, checked)}
        />
      ))}
    </>
  )
}
