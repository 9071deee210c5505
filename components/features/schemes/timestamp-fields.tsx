import type { ReactNode } from 'react'
import { Field, Input } from '@/components/ui'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { placeOf } from '@/lib/signatures/scheme/source'
import { ChoiceField, FieldGroup, TextField } from './fields'
import { PLACE_LABELS } from './places'
import type { PartProps } from './scheme-errors'

const PLACES = { none: 'There is none', ...PLACE_LABELS, entry: 'The signature’s list' }
const UNITS = {
  s: 'Seconds',
  ms: 'Milliseconds',
  auto: 'Seconds or milliseconds',
  iso: 'ISO 8601',
  http: 'HTTP date',
}
const FIRST_NAMES = {
  header: 'X-Timestamp',
  json: 'timestamp',
  form: 'timestamp',
  query: 'timestamp',
  entry: 't=',
}

export function TimestampFields({ scheme: { timestamp }, errors, change }: PartProps): ReactNode {
  const place = timestamp && (placeOf(timestamp) ?? 'entry')
  const set = (part: Partial<NonNullable<Scheme['timestamp']>>): void =>
    change({ timestamp: { unit: 's', ...timestamp, ...part } })
  const move = (next: keyof typeof PLACES): void => {
    const { unit, toleranceSeconds } = timestamp ?? { unit: 's', toleranceSeconds: 300 }
    change({ timestamp: next === 'none' ? undefined : { [next]: FIRST_NAMES[next], unit, toleranceSeconds } })
  }
  return (
    <FieldGroup title="Timestamp">
      <ChoiceField
        label="Timestamp is in"
        value={place ?? 'none'}
        choices={PLACES}
        error={errors.timestamp}
        onChange={move}
      />
      {timestamp && place && (
        <>
          <TextField
            label={`Timestamp ${place === 'entry' ? 'prefix' : place === 'json' ? 'path' : 'name'}`}
            value={timestamp[place]}
            error={errors[`timestamp.${place}`]}
            onChange={(name) => set({ [place]: name })}
          />
          <ChoiceField
            label="Unit"
            value={timestamp.unit}
            choices={UNITS}
            onChange={(unit) => set({ unit })}
          />
          <Field
            label="Default tolerance in seconds"
            optional
            hint="Without one, the age is not judged."
            error={errors['timestamp.toleranceSeconds']}
          >
            <Input
              type="number"
              min={1}
              value={timestamp.toleranceSeconds ?? ''}
              onChange={({ target }) =>
                set({ toleranceSeconds: target.value ? target.valueAsNumber : undefined })
              }
            />
          </Field>
        </>
      )}
    </FieldGroup>
  )
}
