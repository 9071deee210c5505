import type { ReactNode } from 'react'
import { Field, Select } from '@/components/ui'

interface Props<Value extends string> {
  label: string
  value: Value
  choices: Partial<Record<Value, string>>
  onChange: (value: Value) => void
  hint?: string
  error?: string
}

export function ChoiceField<Value extends string>({
  value,
  choices,
  onChange,
  ...field
}: Props<Value>): ReactNode {
  return (
    <Field {...field}>
      <Select value={value} onChange={(event) => onChange(event.target.value as Value)}>
        {Object.entries<string | undefined>(choices).map(([choice, label]) => (
          <option key={choice} value={choice}>
            {label}
          </option>
        ))}
      </Select>
    </Field>
  )
}
