import type { ReactNode } from 'react'
import { FILTER_LABELS } from '@/components/shared/filter/filter-labels'
import type { ListFilter } from '@/components/shared/filter/list-query'
import { changeFilter } from '@/components/shared/filter/use-list-url'
import { Button, Field, formatDateTime, Input } from '@/components/ui'

const PRESET_MINUTES = { '15 min': 15, '1 h': 60, '24 h': 1440, '7 d': 10_080, '30 d': 43_200 }

const toInstant = (time: string | number) => new Date(time).toISOString().replace(/\.\d+Z$/, 'Z')
const toLocal = (instant = '') =>
  Date.parse(instant) ? formatDateTime(new Date(instant)).replace(' ', 'T') : ''

/** The URL holds instants, so that a shared link shows the same deliveries in any zone and on any day. */
export function TimeRangeFields({ filter }: { filter: ListFilter }): ReactNode {
  const isReversed = Date.parse(filter.from ?? '') >= Date.parse(filter.to ?? '')
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1 font-medium">
        Time <span className="text-xs font-normal text-muted">local</span>
      </legend>
      <div className="mb-2 flex flex-wrap gap-1">
        {Object.entries(PRESET_MINUTES).map(([label, minutes]) => (
          <Button
            key={label}
            size="sm"
            aria-label={`Last ${label}`}
            onClick={() => changeFilter({ from: toInstant(Date.now() - minutes * 60_000), to: '' })}
          >
            {label}
          </Button>
        ))}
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
                if (input && input !== document.activeElement) input.value = toLocal(filter[name])
              }}
              onChange={({ target: { value, validity } }) =>
                validity.valid && changeFilter({ [name]: value && toInstant(value) })
              }
            />
          </Field>
        ))}
      </div>
    </fieldset>
  )
}
