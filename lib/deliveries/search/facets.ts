import { hash } from 'node:crypto'
import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import type { DeliveryRow } from '../store/rows'

// What the list filters by is indexed as terms that nobody can type, so the index intersects text and filter itself.

export const FACET_MARK = '='

export type Faceted = Pick<
  DeliveryRow,
  'endpointId' | 'verdict' | 'reason' | 'eventType' | 'origin' | 'duplicateOf' | 'isTest'
>

type Values = Record<string, string | boolean | string[] | null | undefined>

const termsOf = (values: Values): string[][] =>
  Object.entries(values)
    .filter(([, value]) => value != null && value !== '')
    .map(([name, value]) =>
      [value].flat().map((each) => FACET_MARK + hash('sha1', `${name} ${each}`).slice(0, 12)),
    )

export function facetsOfRow({
  endpointId,
  verdict,
  reason,
  eventType,
  origin,
  duplicateOf,
  isTest,
}: Faceted): string[] {
  return termsOf({
    endpointId,
    verdict,
    reason,
    eventType,
    origin,
    duplicate: duplicateOf !== null,
    test: Boolean(isTest),
  }).flat()
}

/** A match has one term of each list. */
export function facetsOfFilter({
  endpointId,
  verdict,
  reason,
  eventType,
  origin,
  duplicate,
  test,
}: DeliveryFilter): string[][] {
  return termsOf({ endpointId, verdict, reason, eventType, origin, duplicate, test })
}
