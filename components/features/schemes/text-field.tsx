import type { ReactNode } from 'react'
import { Field, Input } from '@/components/ui'

interface Props {
  label: string
  value: string | undefined
  onChange: (value: string) => void
  placeholder?: string
  hint?: string
  error?: string
  optional?: boolean
}

export function TextField({ value = '', onChange, placeholder, ...field }: Props): ReactNode {
  return (
    <Field {...field}>
      <Input
        mono
        value={value}
        placeholder={placeholder}
        onChange={(event) => onChange(event.target.value)}
      />
    </Field>
  )
}
