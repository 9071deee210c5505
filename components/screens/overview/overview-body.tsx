'use client'

import { ChartColumn } from 'lucide-react'
import type { ReactNode } from 'react'
import { useMask } from '@/components/shared/body/use-mask'
import type { ListFilter } from '@/components/shared/filter/list-query'
import { Button, Card, EmptyState, VerdictBadge } from '@/components/ui'
import type { OverviewView } from '@/lib/contract/overview'
import { EndpointsCard } from './endpoints-card'
import { ForwardingCard } from './forwarding-card'
import { RankingCard } from './ranking-card'
import { countOf } from './series'
import { Totals } from './totals'
import type { OverviewChoice } from './use-overview'
import { VerdictsCard } from './verdicts-card'

interface Props {
  overview: OverviewView
  choice: OverviewChoice
  onChange: (change: Partial<OverviewChoice>) => void
}

function EmptyOverview({ overview, choice, onChange }: Props): ReactNode {
  const hasOlder = choice.period !== 'all' && overview.endpoints.some(({ lastDelivery }) => lastDelivery)
  const action = hasOlder ? (
    <Button onClick={() => onChange({ period: 'all' })}>Show all time</Button>
  ) : (
    !choice.includeTests && (
      <Button onClick={() => onChange({ includeTests: true })}>Count samples and tests</Button>
    )
  )
  return (
    <Card>
      <EmptyState
        icon={ChartColumn}
        title={hasOlder ? 'No deliveries in this period' : 'No deliveries to count yet'}
        action={action}
      >
        {!choice.includeTests && 'Samples and providers’ test events are left out.'}
      </EmptyState>
    </Card>
  )
}

export function OverviewBody(props: Props): ReactNode {
  const { overview, choice } = props
  const { from, to, reasons, eventTypes, endpoints } = overview
  const mask = useMask()
  // Every link carries this, so that the list holds just what was counted.
  const filter: ListFilter = {
    endpointId: choice.endpointId,
    from,
    to,
    ...(!choice.includeTests && { origin: 'live,import', test: 'false' }),
  }
  return (
    <>
      <Totals {...{ overview, filter }} />
      {countOf(overview.verdicts) === 0 ? (
        <EmptyOverview {...props} />
      ) : (
        <>
          <VerdictsCard {...{ overview, filter }} />
          <div className="grid gap-5 lg:grid-cols-2">
            <RankingCard
              title="Top failure reasons"
              empty="Nothing failed in this period."
              barClassName="bg-chart-2"
              rows={reasons.map(({ verdict, reason, text, count }) => ({
                label: (
                  <>
                    <VerdictBadge verdict={verdict} className="mr-1 align-bottom" /> {text}
                  </>
                ),
                count,
                filter: { ...filter, verdict, reason },
              }))}
            />
            <RankingCard
              title="Top event types"
              empty="No delivery in this period has an event type."
              barClassName="bg-chart-4"
              rows={eventTypes.map(({ eventType, count }) => ({
                label: <bdi className="font-mono text-xs">{mask.text(eventType)}</bdi>,
                count,
                filter: { ...filter, eventType },
              }))}
            />
          </div>
        </>
      )}
      {!choice.endpointId && <EndpointsCard {...{ endpoints, filter, choice }} />}
      <ForwardingCard endpointId={choice.endpointId} />
    </>
  )
}
