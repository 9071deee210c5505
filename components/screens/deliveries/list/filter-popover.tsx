import { ListFilter as FilterIcon } from 'lucide-react'
import { useId, useState, type ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { useEndpoints } from '@/components/api/use-endpoints'
import { FILTER_LABELS } from '@/components/shared/filter/filter-labels'
import type { ListFilter } from '@/components/shared/filter/list-query'
import { changeFilter } from '@/components/shared/filter/use-list-url'
import { Button, Field, Input, NamedOptions, Popover, Select } from '@/components/ui'
import { useCommand } from '@/components/ui/use-command'
import { AnyOf, Flag } from './choice-fields'
import { TimeRangeFields } from './time-range-fields'
import { useTypedFilter } from './use-typed-filter'

interface Props {
  filter: ListFilter
}

function FilterFields({ filter }: Props): ReactNode {
  const { data: endpoints } = useEndpoints()
  const listId = useId()
  const eventType = useTypedFilter('eventType', filter.eventType)
  const eventTypes = useApi('/event-types', { query: { endpointId: filter.endpointId } })
  return (
    <div className="flex w-104 max-w-full flex-col gap-3">
      <div className="grid grid-cols-2 gap-2">
        <Field label={FILTER_LABELS.endpointId}>
          <Select
            value={filter.endpointId ?? ''}
            onChange={({ target }) => changeFilter({ endpointId: target.value })}
          >
            <option value="">All endpoints</option>
            <NamedOptions items={endpoints} />
          </Select>
        </Field>
        <Field
          label={FILTER_LABELS.eventType}
          hint={eventTypes.error && 'The suggestions could not be loaded.'}
        >
          <Input {...eventType} list={listId} placeholder="Any" />
          <datalist id={listId}>
            {eventTypes.data?.data.map(({ eventType: type }) => (
              <option key={type} value={type} />
            ))}
          </datalist>
        </Field>
      </div>
      <AnyOf name="verdict" filter={filter} />
      <TimeRangeFields filter={filter} />
      <AnyOf name="origin" filter={filter} />
      <AnyOf name="forwarding" filter={filter} />
      <div className="flex flex-wrap gap-x-6 gap-y-3">
        <Flag name="duplicate" filter={filter} />
        <Flag name="test" filter={filter} />
      </div>
    </div>
  )
}

export function FilterPopover(props: Props): ReactNode {
  const [isOpen, setOpen] = useState(false)
  useCommand({
    id: 'filter',
    label: 'Filter',
    keys: 'f',
    group: 'List',
    icon: FilterIcon,
    run: () => setOpen(true),
  })
  const trigger = (
    <Button icon={FilterIcon}>
      <span className="@md:@max-2xl:sr-only">Filter</span>
    </Button>
  )
  return (
    <Popover label="Filter" align="end" open={isOpen} onOpenChange={setOpen} trigger={trigger}>
      <FilterFields {...props} />
    </Popover>
  )
}
