'use client'

import { ChartColumn, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { useSession } from '@/components/api/use-session'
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
  return (
    <Page width="wide">
      <PageHeader title="Overview" />
      <div className="flex flex-wrap items-center gap-x-4 gap-y-3">
        <div className="w-full sm:w-56">
          <Select
            aria-label="Endpoint"
            value={choice.endpointId ?? ''}
            onChange={(event) => onChange({ endpointId: event.target.value })}
          >
            <option value="">All endpoints</option>
            <NamedOptions items={endpoints} />
          </Select>
        </div>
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
