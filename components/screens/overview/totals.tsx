import type { ReactNode } from 'react'
import { CountTile } from '@/components/shared/delivery/count-tile'
import { deliveriesUrl, FAILED_VERDICTS, type ListFilter } from '@/components/shared/filter/list-query'
import { formatCount, Time, VERDICT_LOOKS } from '@/components/ui'
import type { OverviewView } from '@/lib/contract/overview'
import { countOf, failuresOf } from './series'

/** Never rounds to none or all unless it is so. */
function formatShare(part: number, whole: number): string {
  const percent = (100 * part) / whole
  if (percent > 0 && percent < 0.1) return 'under 0.1%'
  return percent < 100 && percent > 99.9 ? 'over 99.9%' : `${Number(percent.toFixed(1))}%`
}

export function Totals({ overview, filter }: { overview: OverviewView; filter: ListFilter }): ReactNode {
  const { verdicts, duplicates, firstFailure, endpoints } = overview
  const all = countOf(verdicts)
  const valid = verdicts.valid ?? 0
  const failed = failuresOf(verdicts)
  const [last] = endpoints
    .flatMap(({ lastDelivery }) => lastDelivery ?? [])
    .sort((a, b) => (a.id < b.id ? 1 : -1))
  return (
    <ul aria-label="Totals" className="grid grid-cols-2 gap-3 lg:grid-cols-4">
      <CountTile label="Deliveries" href={deliveriesUrl(filter)} note={formatCount(duplicates, 'duplicate')}>
        {formatCount(all)}
      </CountTile>
      <CountTile
        label="Valid"
        href={deliveriesUrl({ ...filter, verdict: 'valid' })}
        note={all > 0 && formatShare(valid, all)}
      >
        {formatCount(valid)}
      </CountTile>
      <CountTile
        label="Failed"
        href={deliveriesUrl({ ...filter, verdict: FAILED_VERDICTS, delivery: firstFailure?.id })}
        note={
          firstFailure && (
            <>
              {formatShare(failed, all)}, the first at <Time value={firstFailure.receivedAt} format="short" />
            </>
          )
        }
      >
        <span className={failed > 0 ? 'text-danger' : undefined}>{formatCount(failed)}</span>
      </CountTile>
      <CountTile
        label="Last delivery"
        href={deliveriesUrl({ endpointId: filter.endpointId, delivery: last?.id })}
        note={last && VERDICT_LOOKS[last.verdict].label}
      >
        {last ? <Time value={last.receivedAt} /> : 'Never'}
      </CountTile>
    </ul>
  )
}
