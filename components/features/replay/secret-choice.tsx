import type { ReactNode } from 'react'
import { secretsOf } from '@/components/shared/endpoint/secret-state'
import { Field, formatDateTime, Select } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'

interface Props {
  endpoint: EndpointView
  value: string
  onChange: (secretId: string) => void
}

/** Signing with an older secret shows whether the app still takes it. With one secret there is no choice. */
export function SecretChoice({ endpoint, value, onChange }: Props): ReactNode {
  const secrets = secretsOf(endpoint, 'verify')
  if (secrets.length < 2) return null
  return (
    <Field label="Secret">
      <Select value={value} onChange={({ target }) => onChange(target.value)}>
        <option value="">The newest active one</option>
        {secrets.map(({ id, createdAt, status }) => (
          <option key={id} value={id}>
            Added {formatDateTime(new Date(createdAt))} ({status})
          </option>
        ))}
      </Select>
    </Field>
  )
}
