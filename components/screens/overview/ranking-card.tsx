import Link from 'next/link'
import type { ReactNode } from 'react'
import { deliveriesUrl, type ListFilter } from '@/components/shared/filter/list-query'
import { Card, formatCount } from '@/components/ui'

interface Props {
  title: string
  empty: string
  /** Most frequent first. */
  rows: { label: ReactNode; count: number; filter: ListFilter }[]
  barClassName: string
}

export function RankingCard({ title, empty, rows, barClassName }: Props): ReactNode {
  return (
    <Card title={title} flush>
      {rows.length === 0 ? (
        <p className="p-4 text-muted">{empty}</p>
      ) : (
        <ol aria-label={title} className="p-2">
          {rows.map(({ label, count, filter }, at) => (
            <li key={at}>
              <Link
                href={deliveriesUrl(filter)}
                prefetch={false}
                className="block rounded-md px-2 py-1.5 hover:bg-hover"
              >
                <span className="flex items-baseline justify-between gap-4">
                  <span className="line-clamp-3 min-w-0 wrap-anywhere">{label}</span>
                  <span className="font-medium tabular-nums">{formatCount(count)}</span>
                </span>
                <span
                  className={`mt-1 block h-1 min-w-1 rounded-full ${barClassName}`}
                  style={{ width: `${(100 * count) / (rows[0]?.count ?? 1)}%` }}
                />
              </Link>
            </li>
          ))}
        </ol>
      )}
    </Card>
  )
}
