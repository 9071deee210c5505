import { FAILED_VERDICTS } from '@/components/shared/filter/list-query'
import type { VerdictCounts } from '@/lib/contract/overview'

export interface Series {
  label: string
  /** As the list's filter takes them. */
  verdict: string
  colour: number
  /** The angle of its stripes, so that colour is not the only sign. */
  stripes?: number
}

/** From the bottom of a bar up. Failures come first, where a change is easiest to see. */
export const SERIES: Series[] = [
  { label: 'Mismatch', verdict: 'mismatch', colour: 2, stripes: 45 },
  { label: 'Stale', verdict: 'stale', colour: 3, stripes: 135 },
  { label: 'Other failure', verdict: 'unsigned,malformed,forbidden_ip', colour: 5, stripes: 90 },
  { label: 'Unchecked or handshake', verdict: 'unchecked,handshake', colour: 6, stripes: 0 },
  { label: 'Valid', verdict: 'valid', colour: 1 },
]

/** Of the verdicts named, joined by commas, or of all. */
export const countOf = (counts: VerdictCounts, verdicts?: string): number =>
  Object.entries(counts).reduce(
    (sum, [verdict, count]) => sum + (!verdicts || verdicts.split(',').includes(verdict) ? count : 0),
    0,
  )

export const failuresOf = (counts: VerdictCounts): number => countOf(counts, FAILED_VERDICTS)

export const fillOf = ({ colour }: Series): string => `url(#series-${colour})`
