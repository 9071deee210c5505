import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import { CHOICE_LABELS, FILTER_LABELS } from '@/components/shared/filter/filter-labels'
import { splitChoices, type ListFilter } from '@/components/shared/filter/list-query'
import { changeFilter } from '@/components/shared/filter/use-list-url'
import { Button, Segmented } from '@/components/ui'

export function AnyOf({
  name,
  filter,
}: {
  name: 'verdict' | 'origin' | 'forwarding'
  filter: ListFilter
}): ReactNode {
  const chosen = splitChoices(filter[name])
  const toggle = (choice: string) =>
    changeFilter({
      [name]: (chosen.includes(choice) ? chosen.filter((one) => one !== choice) : [...chosen, choice]).join(),
    })
  return (
    <fieldset>
      <legend className="mb-1 font-medium">{FILTER_LABELS[name]}</legend>
      <div className="flex flex-wrap gap-1">
        {Object.entries(CHOICE_LABELS[name]).map(([choice, label]) => (
          <Button
            key={choice}
            size="sm"
            icon={chosen.includes(choice) ? Check : undefined}
            aria-pressed={chosen.includes(choice)}
            onClick={() => toggle(choice)}
            className="aria-pressed:border-accent aria-pressed:bg-accent-soft aria-pressed:text-accent"
          >
            {label}
          </Button>
        ))}
      </div>
    </fieldset>
  )
}

export function Flag({ name, filter }: { name: 'duplicate' | 'test'; filter: ListFilter }): ReactNode {
  return (
    <div>
      <p className="mb-1 font-medium">{FILTER_LABELS[name]}</p>
      <Segmented
        label={FILTER_LABELS[name]}
        value={filter[name] ?? 'any'}
        onChange={(value) => changeFilter({ [name]: value === 'any' ? '' : value })}
        options={Object.entries({ any: 'Shown', ...CHOICE_LABELS[name] }).map(([value, label]) => ({
          value,
          label,
        }))}
      />
    </div>
  )
}
