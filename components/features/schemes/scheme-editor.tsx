'use client'

import { useEffect, useState, type ReactNode } from 'react'
import { useProviders } from '@/components/api/use-providers'
import { useSession } from '@/components/api/use-session'
import { Field, NamedOptions, Segmented, Select } from '@/components/ui'
import type { FieldProblem } from '@/components/ui/api-error'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { schemeErrors } from './scheme-errors'
import { SchemeForm } from './scheme-form'
import { SchemeJson } from './scheme-json'
import { SchemePreview } from './scheme-preview'

export const DEFAULT_SCHEME: Scheme = {
  algorithm: 'hmac-sha256',
  signature: { header: 'X-Signature', encoding: 'hex' },
  message: '{body}',
}

const MODES = [
  { value: 'form', label: 'Form' },
  { value: 'json', label: 'JSON' },
] as const

interface Props {
  /** Without one, the editor starts from a plain HMAC and reports that through `onChange`. */
  value: Scheme | undefined
  /** Also called with a scheme that has a mistake, which the API will refuse. */
  onChange: (scheme: Scheme) => void
  /** What the API refused, with its paths: `options.scheme.message`. */
  errors?: FieldProblem[]
  /** Turns on the preview against this endpoint's deliveries. */
  endpointId?: string
  /** The endpoint's other options, for the preview. */
  options?: Record<string, unknown>
}

export function SchemeEditor({
  value,
  onChange,
  errors: refused = [],
  endpointId,
  options,
}: Props): ReactNode {
  const providers = useProviders()
  const isAdmin = useSession().can('admin')
  const [mode, setMode] = useState<'form' | 'json'>('form')
  const [startId, setStartId] = useState('')
  useEffect(() => {
    if (!value) onChange(DEFAULT_SCHEME)
  }, [value, onChange])

  const scheme = value ?? DEFAULT_SCHEME
  const errors = schemeErrors(scheme)
  const refusals = Object.fromEntries(
    refused.map(({ path, message }) => [path.split('options.scheme.')[1] ?? '', message]),
  )
  const starts = providers.data?.data.filter((provider) => provider.scheme) ?? []
  return (
    <div className="@container flex min-w-0 flex-col gap-4">
      <div className="flex items-end justify-between gap-3">
        <Field label="Start from" className="max-w-72 grow" error={providers.error?.message}>
          <Select
            value={startId}
            onChange={({ target }) => {
              setStartId(target.value)
              onChange(starts.find(({ id }) => id === target.value)?.scheme ?? scheme)
            }}
          >
            <option value="" disabled>
              A provider’s scheme…
            </option>
            <NamedOptions items={starts} />
          </Select>
        </Field>
        <div className="shrink-0 pb-0.5">
          <Segmented label="Edit as" value={mode} onChange={setMode} options={MODES} />
        </div>
      </div>
      {mode === 'json' ? (
        <SchemeJson value={scheme} onChange={onChange} />
      ) : (
        <SchemeForm
          scheme={scheme}
          errors={{ ...refusals, ...errors }}
          change={(part) => onChange({ ...scheme, ...part })}
        />
      )}
      {endpointId && isAdmin && (
        <SchemePreview
          endpointId={endpointId}
          options={options}
          scheme={Object.keys(errors).length > 0 ? null : scheme}
        />
      )}
    </div>
  )
}
