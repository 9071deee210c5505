import { hash } from 'node:crypto'
import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import { chosenKinds, type Filterable, KIND_FILTERS } from '@/lib/contract/filters'

// Filter values are indexed as terms that nobody can type, so that the index itself intersects text and filter.

export const FACET_MARK = '='

const toTerm = (name: string, value: string | boolean): string =>
  FACET_MARK + hash('sha1', `${name} ${value}`).slice(0, 12)

export function facetsOfRow(row: Filterable): string[] {
  return KIND_FILTERS.flatMap(({ name, read }) => {
    const value = read(row)
    return value === null || value === '' ? [] : toTerm(name, value)
  })
}

/** A match has one term of each list. */
export function facetsOfFilter(filter: DeliveryFilter): string[][] {
  return chosenKinds(filter).map(({ name, values }) => values.map((value) => toTerm(name, value)))
}
