import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { FilterChips } from '@/components/shared/filter/filter-chips'
import { FAILED_VERDICTS, NOT_AT_APP, type ListFilter } from '@/components/shared/filter/list-query'
import { changeFilter } from '@/components/shared/filter/use-list-url'
import { Segmented } from '@/components/ui'
import { FilterPopover } from './filter-popover'
import { PinButton } from './pin-button'
import { SearchBox } from './search-box'

const QUICK_FILTERS = [
  { value: 'all', label: 'All', verdict: '', forwarding: '' },
  { value: 'failed', label: 'Failed', verdict: FAILED_VERDICTS, forwarding: '' },
  { value: 'not-at-app', label: 'Not at the app', verdict: '', forwarding: NOT_AT_APP },
]

export function FilterBar({ filter }: { filter: ListFilter }): ReactNode {
  const forwards = useEndpoints().data?.some(({ forward }) => forward)
  const quick = QUICK_FILTERS.find(
    ({ verdict, forwarding }) =>
      verdict === (filter.verdict ?? '') && forwarding === (filter.forwarding ?? ''),
  )
  // The heading, the search box and the quick choice already show their part of the filter.
  const chips = { ...filter, endpointId: '', q: '', ...(quick && { verdict: '', forwarding: '' }) }

  function choose(value: string): void {
    const { verdict, forwarding } = QUICK_FILTERS.find((each) => each.value === value) ?? {}
    changeFilter({ verdict, forwarding })
  }

  return (
    <div className="flex flex-col gap-2 border-b px-3 pb-2">
      <div className="flex flex-wrap items-center gap-2">
        <SearchBox q={filter.q} />
        <Segmented
          label="Show"
          value={quick?.value ?? ''}
          onChange={choose}
          options={QUICK_FILTERS.filter((each) => forwards || !each.forwarding || each === quick)}
        />
        <FilterPopover filter={filter} />
        <PinButton filter={filter} />
      </div>
      <FilterChips filter={chips} isEditable />
    </div>
  )
}
