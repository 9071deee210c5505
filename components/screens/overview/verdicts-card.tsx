'use client'

import Link from 'next/link'
import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { deliveriesUrl, type ListFilter } from '@/components/shared/filter/list-query'
import { Card, formatCount, Segmented, Table, Td } from '@/components/ui'
import { formatDuration } from '@/components/ui/format'
import { timeZone } from '@/components/ui/preferences'
import type { OverviewView } from '@/lib/contract/overview'
import { bucketLabel } from './bucket-labels'
import { CountLink } from './count-link'
import { countOf, SERIES } from './series'
import { Swatch, VerdictChart } from './verdict-chart'

const VIEWS = [
  { value: 'chart', label: 'Chart' },
  { value: 'table', label: 'Table' },
] as const

export function VerdictsCard({
  overview,
  filter,
}: {
  overview: OverviewView
  filter: ListFilter
}): ReactNode {
  const router = useRouter()
  // The labels of chart and table follow it.
  timeZone.use()
  const [view, setView] = useState<'chart' | 'table'>('chart')
  const { buckets, bucketMs, verdicts } = overview
  const shown = SERIES.filter(({ verdict }) => countOf(verdicts, verdict) > 0)
  const within = (from: string, verdict?: string): ListFilter => ({
    ...filter,
    verdict,
    from,
    to: new Date(Date.parse(from) + bucketMs).toISOString(),
  })

  return (
    <Card
      title="Verdicts over time"
      description={`In steps of ${formatDuration(bucketMs)}. Click a ${view === 'chart' ? 'bar' : 'count'} to list its deliveries.`}
      actions={<Segmented label="View" value={view} onChange={setView} options={VIEWS} />}
      flush={view === 'table'}
    >
      {view === 'chart' ? (
        <>
          <VerdictChart
            {...{ overview, shown }}
            onPick={(...picked) => router.push(deliveriesUrl(within(...picked)))}
          />
          <ul aria-label="Legend" className="flex flex-wrap justify-center gap-x-5 text-xs">
            {shown.toReversed().map((series) => (
              <li key={series.label}>
                <Link
                  href={deliveriesUrl({ ...filter, verdict: series.verdict })}
                  prefetch={false}
                  className="flex min-h-6 items-center gap-1.5 hover:underline"
                >
                  <Swatch series={series} /> {series.label}
                  <span className="text-muted tabular-nums">
                    {formatCount(countOf(verdicts, series.verdict))}
                  </span>
                </Link>
              </li>
            ))}
          </ul>
        </>
      ) : (
        <Table
          label="Deliveries by verdict over time"
          columns={['Time', ...shown.map(({ label }) => ({ right: label }))]}
          className="max-h-80"
        >
          {buckets
            .filter((bucket) => countOf(bucket.verdicts) > 0)
            .map((bucket) => (
              <tr key={bucket.from}>
                <Td className="whitespace-nowrap tabular-nums">{bucketLabel(bucket.from, bucketMs)}</Td>
                {shown.map(({ verdict }) => (
                  <Td key={verdict} className="text-right">
                    <CountLink
                      count={countOf(bucket.verdicts, verdict)}
                      filter={within(bucket.from, verdict)}
                    />
                  </Td>
                ))}
              </tr>
            ))}
        </Table>
      )}
    </Card>
  )
}
