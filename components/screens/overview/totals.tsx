import Link from 'next/link'
import type { ReactNode } from 'react'
import { deliveriesUrl, FAILED_VERDICTS, type ListFilter } from '@/components/shared/filter/list-query'
import { formatCount, Time, VERDICT_LOOKS } from '@/components/ui'
import type { OverviewView } from '@/lib/contract/overview'
import { countOf, failuresOf } from './series'

function Tile({
  label,
  href,
  note,
  children,
}: {
  label: string
  href: string
  note?: ReactNode
  children: ReactNode
}): ReactNode {
  return (
    <li className="flex min-w-0">
      <Link
        href={href}
        prefetch={false}
        className="min-w-0 grow rounded-lg border bg-surface px-4 py-3 shadow-xs hover:border-line-strong"
      >
        <span className="block text-muted">{label}</span>
        <span className="block text-xl font-semibold tracking-tight tabular-nums">{children}</span>
        <span className="block text-xs text-muted">{note}</span>
      </Link>
    </li>
  )
}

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
      <Tile label="Deliveries" href={deliveriesUrl(filter)} note={formatCount(duplicates, 'duplicate')}>
        {formatCount(all)}
      </Tile>
      <Tile
        label="Valid"
        href={deliveriesUrl({ ...filter, verdict: 'valid' })}
        note={all > 0 && formatShare(valid, all)}
      >
        {formatCount(valid)}
      </Tile>
      <Tile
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
      </Tile>
      <Tile
        label="Last delivery"
        href={deliveriesUrl({ endpointId: filter.endpointId, delivery: last?.id })}
        note={last && VERDICT_LOOKS[last.verdict].label}
      >
        {last ? <Time value={last.receivedAt} /> : 'Never'}
      </Tile>
    </ul>
  )
}
