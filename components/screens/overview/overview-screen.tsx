'use client'

import { ChartColumn, Plus } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { useSession } from '@/components/api/use-session'
import { IncidentsCard } from '@/components/features/incidents/incidents-card'
import { showIncident } from '@/components/features/incidents/shown-incident'
import {
  ButtonLink,
  Checkbox,
  EmptyState,
  ErrorNote,
  Loaded,
  NamedOptions,
  Page,
  PageHeader,
  Segmented,
  Select,
} from '@/components/ui'
import { type Period, PERIODS } from '@/lib/contract/overview'
import { OverviewBody } from './overview-body'
import { useOverview, useOverviewChoice } from './use-overview'

const PERIOD_LABELS: Record<Period, string> = {
  '1h': '1 hour',
  '24h': '24 hours',
  '7d': '7 days',
  '30d': '30 days',
  all: 'All time',
}

function NoEndpoints(): ReactNode {
  const action = useSession().can('admin') && (
    <ButtonLink href="/endpoints/new" variant="primary" icon={Plus}>
      New endpoint
    </ButtonLink>
  )
  return (
    <EmptyState icon={ChartColumn} title="Nothing to count yet" action={action}>
      Once an endpoint receives deliveries, this page shows their verdicts over time and why they fail.
    </EmptyState>
  )
}

export function OverviewScreen(): ReactNode {
  const [choice, onChange] = useOverviewChoice()
  const resource = useOverview(choice)
  const endpoints = useEndpoints().data
  // An alert's link names its incident.
  const linkedId = useSearchParams().get('incident')
  useEffect(() => {
    if (linkedId) showIncident(linkedId)
  }, [linkedId])
  const endpointChoice = (
    <div className="w-56">
      <Select
        aria-label="Endpoint"
        value={choice.endpointId ?? ''}
        onChange={(event) => onChange({ endpointId: event.target.value })}
      >
        <option value="">All endpoints</option>
        <NamedOptions items={endpoints} />
      </Select>
    </div>
  )
  return (
    <Page width="wide">
      <PageHeader title="Overview" actions={endpointChoice} />
      {endpoints?.length !== 0 && <IncidentsCard key={choice.endpointId} endpointId={choice.endpointId} />}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-3">
        <Segmented
          label="Period"
          value={choice.period}
          onChange={(period) => onChange({ period })}
          options={PERIODS.map((value) => ({ value, label: PERIOD_LABELS[value] }))}
        />
        <Checkbox
          label="Include samples and test events"
          checked={choice.includeTests}
          onCheckedChange={(includeTests) => onChange({ includeTests })}
        />
      </div>
      {resource.data && <ErrorNote error={resource.error} />}
      <Loaded resource={resource}>
        {(overview) =>
          overview.endpoints.length === 0 ? (
            <NoEndpoints />
          ) : (
            <OverviewBody {...{ overview, choice, onChange }} />
          )
        }
      </Loaded>
    </Page>
  )
}
