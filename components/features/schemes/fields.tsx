import type { ReactNode } from 'react'
import { Field, Input, Select } from '@/components/ui'

interface Props {
  label: string
  value: string | undefined
  onChange: (value: string) => void
  placeholder?: string
  hint?: string
  error?: string
  optional?: boolean
}

interface ChoiceFieldProps<Value extends string> {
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
}: ChoiceFieldProps<Value>): ReactNode {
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

export function FieldGroup({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="min-w-0 border-t">
      <legend className="pr-2 text-xs font-semibold text-muted">{title}</legend>
      <div className="grid gap-3 pt-2 @sm:grid-cols-2">{children}</div>
    </fieldset>
  )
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
