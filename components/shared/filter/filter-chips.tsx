import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { Time } from '@/components/ui'
import { CHOICE_LABELS, FILTER_LABELS } from './filter-labels'
import {
  FAILED_VERDICTS,
  NOT_AT_APP,
  splitChoices,
  URL_NAMES,
  type ListFilter,
  type UrlName,
} from './list-query'
import { changeFilter } from './use-list-url'

/** Removes every filter but the endpoint, which is chosen in the navigation. */
export function clearFilters(): void {
  changeFilter(
    Object.fromEntries(URL_NAMES.filter((name) => name !== 'endpointId').map((name) => [name, ''])),
  )
}

/** `15m` as `15 min`. */
export const describeRange = (last: string): string =>
  last.replace(/(?<=\d)[mhd]$/, ' $&').replace(/ m$/, ' min')

function Value({ name, value }: { name: UrlName; value: string }): ReactNode {
  const { data: endpoints } = useEndpoints()
  if (name === 'endpointId') return endpoints?.find(({ id }) => id === value)?.name ?? value
  if (name === 'from' || name === 'to') return <Time value={value} format="full" />
  if (name === 'last') return describeRange(value)
  if (name === 'reason') return value.replaceAll('_', ' ')
  if (!Object.hasOwn(CHOICE_LABELS, name)) return value
  if (value === FAILED_VERDICTS) return 'Any failure'
  if (value === NOT_AT_APP) return 'Not at the app'
  return splitChoices(value)
    .map((choice) => CHOICE_LABELS[name as keyof typeof CHOICE_LABELS][choice] ?? choice)
    .join(', ')
}

/** The filter in words. With `isEditable`, each part has a button that removes it. */
export function FilterChips({ filter, isEditable }: { filter: ListFilter; isEditable?: boolean }): ReactNode {
  const names = URL_NAMES.filter((name) => filter[name])
  if (names.length === 0) return null
  return (
    <ul aria-label="Filters in use" className="flex flex-wrap items-center gap-1.5 text-xs">
      {names.map((name) => (
        <li key={name} className="flex h-6 max-w-full items-center gap-1.5 rounded-md border bg-sunken px-2">
          <span className="shrink-0 text-muted">{FILTER_LABELS[name]}</span>
          <span className="truncate font-medium">
            <Value name={name} value={filter[name] ?? ''} />
          </span>
          {isEditable && (
            <button
              type="button"
              aria-label={`Remove the filter ${FILTER_LABELS[name]}`}
              onClick={() => changeFilter({ [name]: '' })}
              className="-mr-2 -ml-1 flex size-6 shrink-0 items-center justify-center text-muted hover:text-fg"
            >
              <X aria-hidden className="size-3" />
            </button>
          )}
        </li>
      ))}
      {isEditable && names.length > 1 && (
        <li>
          <button type="button" onClick={clearFilters} className="h-6 px-1 link">
            Clear all
          </button>
        </li>
      )}
    </ul>
  )
}
