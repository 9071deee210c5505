import type { ReactNode } from 'react'
import { describeRange } from '@/components/shared/filter/filter-chips'
import { FILTER_LABELS } from '@/components/shared/filter/filter-labels'
import type { ListFilter } from '@/components/shared/filter/list-query'
import { changeFilter } from '@/components/shared/filter/use-list-url'
import { Field, formatDateTime, Input, Segmented } from '@/components/ui'
import { timeZone } from '@/components/ui/preferences'

const RANGES = [
  { value: 'any', label: 'Any' },
  ...['15m', '1h', '24h', '7d', '30d'].map((value) => ({ value, label: describeRange(value) })),
]

const toInstant = (typed: string) =>
  new Date(timeZone.get() === 'utc' ? `${typed}Z` : typed).toISOString().replace(/\.\d+Z$/, 'Z')
const toTyped = (instant = '') =>
  Date.parse(instant) ? formatDateTime(new Date(instant)).replace(' ', 'T') : ''

/** A range moves with the clock. Fixed times are instants in the URL, so that a link shows the same in any zone. */
export function TimeRangeFields({ filter }: { filter: ListFilter }): ReactNode {
  const isReversed = Date.parse(filter.from ?? '') >= Date.parse(filter.to ?? '')
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1 font-medium">
        Time{' '}
        <span className="text-xs font-normal text-muted">{timeZone.use() === 'utc' ? 'UTC' : 'local'}</span>
      </legend>
      <div className="mb-2">
        <Segmented
          label="Last"
          value={filter.last ?? (filter.from || filter.to ? '' : 'any')}
          onChange={(last) => changeFilter({ last: last === 'any' ? '' : last, from: '', to: '' })}
          options={RANGES}
        />
      </div>
      <div className="grid gap-2 sm:grid-cols-2">
        {(['from', 'to'] as const).map((name) => (
          <Field
            key={name}
            label={FILTER_LABELS[name]}
            error={isReversed && name === 'to' ? 'This is not after the start.' : null}
          >
            <Input
              type="datetime-local"
              step={1}
              max="9999-12-31T23:59:59"
              className="px-2 text-xs"
              // Left to the browser while it is edited, since half a date is no filter yet.
              ref={(input) => {
                if (input && input !== document.activeElement) input.value = toTyped(filter[name])
              }}
              onChange={({ target: { value, validity } }) =>
                validity.valid && changeFilter({ [name]: value && toInstant(value), last: '' })
              }
            />
          </Field>
        ))}
      </div>
    </fieldset>
  )
}
