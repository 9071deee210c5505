import { useSearchParams } from 'next/navigation'
import { withQuery } from '@/components/api/client'
import { type Resource, useApi } from '@/components/api/use-api'
import { type OverviewView, type Period, PERIODS } from '@/lib/contract/overview'

export const REFRESH_MS = 5000

export interface OverviewChoice {
  endpointId?: string
  period: Period
  includeTests: boolean
}

/** What is shown lives in the URL, so that a link and the back button keep it. */
export function useOverviewChoice(): [OverviewChoice, (change: Partial<OverviewChoice>) => void] {
  const query = useSearchParams()
  const choice = {
    endpointId: query.get('endpointId') ?? undefined,
    period: PERIODS.find((period) => period === query.get('period')) ?? '24h',
    includeTests: query.get('includeTests') === 'true',
  }
  const change = (changed: Partial<OverviewChoice>) => {
    const next = { ...choice, ...changed }
    history.pushState(
      null,
      '',
      withQuery('/overview', { ...next, includeTests: next.includeTests || undefined }),
    )
  }
  return [choice, change]
}

export function useOverview(choice: OverviewChoice): Resource<OverviewView> {
  return useApi(
    '/overview',
    { query: choice },
    {
      refreshInterval: REFRESH_MS,
      keepPreviousData: true,
    },
  )
}
