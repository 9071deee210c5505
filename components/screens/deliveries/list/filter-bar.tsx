import type { ReactNode } from 'react'
import { FilterChips } from '@/components/shared/filter/filter-chips'
import { FAILED_VERDICTS, type ListFilter } from '@/components/shared/filter/list-query'
import { changeFilter } from '@/components/shared/filter/use-list-url'
import { Segmented } from '@/components/ui'
import { FilterPopover } from './filter-popover'
import { SearchBox } from './search-box'

const QUICK_VERDICTS = [
  { value: 'all', label: 'All' },
  { value: FAILED_VERDICTS, label: 'Failed' },
]

export function FilterBar({ filter }: { filter: ListFilter }): ReactNode {
  // The heading, the search box and the quick choice already show their part of the filter.
  const chips = {
    ...filter,
    endpointId: '',
    q: '',
    verdict: filter.verdict === FAILED_VERDICTS ? '' : filter.verdict,
  }
  return (
    <div className="flex flex-col gap-2 border-b px-3 pb-2.5">
      <div className="flex items-center gap-2 *:not-first:shrink-0">
        <SearchBox q={filter.q} />
        <Segmented
          label="Verdicts"
          value={filter.verdict ?? 'all'}
          onChange={(verdict) => changeFilter({ verdict: verdict === 'all' ? '' : verdict })}
          options={QUICK_VERDICTS}
        />
        <FilterPopover filter={filter} />
      </div>
      <FilterChips filter={chips} isEditable />
    </div>
  )
}
