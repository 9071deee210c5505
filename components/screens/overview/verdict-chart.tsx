'use client'

import type { ReactNode } from 'react'
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts'
import { formatCount } from '@/components/ui'
import type { OverviewView } from '@/lib/contract/overview'
import { bucketLabel, tickLabel } from './bucket-labels'
import { countOf, fillOf, type Series } from './series'

type Bucket = OverviewView['buckets'][number]

const AXIS = { tickLine: false, axisLine: false, tick: { fill: 'var(--color-muted)', fontSize: 11 } }
const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact' })

export function Swatch({ series }: { series: Series }): ReactNode {
  return (
    <svg aria-hidden className="size-3 shrink-0">
      <rect width="12" height="12" rx="2" fill={fillOf(series)} />
    </svg>
  )
}

function Patterns({ shown }: { shown: Series[] }): ReactNode {
  return (
    <svg aria-hidden className="absolute size-0">
      {shown.map(({ colour, stripes }) => (
        <pattern
          key={colour}
          id={`series-${colour}`}
          width="5"
          height="5"
          patternUnits="userSpaceOnUse"
          patternTransform={`rotate(${stripes ?? 0})`}
        >
          <rect width="5" height="5" fill={`var(--color-chart-${colour})`} />
          {stripes !== undefined && <rect width="1.5" height="5" fill="var(--color-surface)" opacity="0.5" />}
        </pattern>
      ))}
    </svg>
  )
}

function Details({
  bucket,
  bucketMs,
  shown,
}: {
  bucket?: Bucket
  bucketMs: number
  shown: Series[]
}): ReactNode {
  if (!bucket) return null
  const present = shown.filter(({ verdict }) => countOf(bucket.verdicts, verdict) > 0).toReversed()
  return (
    <div className="flex flex-col gap-1 rounded-lg border bg-raised px-3 py-2 text-xs shadow-overlay">
      <p className="font-medium">{bucketLabel(bucket.from, bucketMs)}</p>
      {present.map((series) => (
        <p key={series.label} className="flex items-center gap-1.5">
          <Swatch series={series} /> {series.label}
          <span className="ml-auto pl-4 tabular-nums">
            {formatCount(countOf(bucket.verdicts, series.verdict))}
          </span>
        </p>
      ))}
      {present.length === 0 && <p className="text-muted">No deliveries</p>}
    </div>
  )
}

interface Props {
  overview: OverviewView
  shown: Series[]
  /** Without a verdict for a click above the bar. */
  onPick: (from: string, verdict?: string) => void
}

export function VerdictChart({ overview: { buckets, bucketMs }, shown, onPick }: Props): ReactNode {
  const pick = (at: number, verdict?: string) => buckets[at] && onPick(buckets[at].from, verdict)
  return (
    <div
      role="img"
      aria-label="Bar chart of deliveries by verdict over time. The table view has the same figures."
      className="[&_*]:outline-none"
    >
      <Patterns shown={shown} />
      <BarChart
        responsive
        data={buckets}
        accessibilityLayer={false}
        barCategoryGap="12%"
        margin={{ top: 8, right: 8, bottom: 0, left: 0 }}
        style={{ width: '100%', height: 240, cursor: 'pointer' }}
        onClick={({ activeTooltipIndex }) => activeTooltipIndex != null && pick(Number(activeTooltipIndex))}
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          {...AXIS}
          dataKey="from"
          minTickGap={32}
          tickFormatter={(from: string) => tickLabel(from, bucketMs)}
        />
        <YAxis {...AXIS} width={40} allowDecimals={false} tickFormatter={COMPACT.format} />
        <Tooltip
          isAnimationActive={false}
          cursor={{ fill: 'var(--color-hover)' }}
          content={({ label }) => (
            <Details bucket={buckets.find(({ from }) => from === label)} {...{ bucketMs, shown }} />
          )}
        />
        {shown.map((series) => (
          <Bar
            key={series.label}
            name={series.label}
            stackId="verdicts"
            dataKey={({ verdicts }: Bucket) => countOf(verdicts, series.verdict)}
            fill={fillOf(series)}
            isAnimationActive={false}
            onClick={({ payload }, _, event) => {
              event.stopPropagation()
              onPick((payload as Bucket).from, series.verdict)
            }}
          />
        ))}
      </BarChart>
    </div>
  )
}
