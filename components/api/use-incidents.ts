import type { SWRConfiguration } from 'swr'
import type { Page } from '@/lib/contract/fields'
import type { EndpointStatus, IncidentView } from '@/lib/contract/incident'
import { useApi, type Resource } from './use-api'

const MAX_PAGE_SIZE = 1000

/** The open incidents of all endpoints or of one, worst first. Every caller shares one request. */
export function useOpenIncidents(
  endpointId?: string,
  config?: Pick<SWRConfiguration, 'refreshInterval' | 'refreshWhenHidden'>,
): { data?: IncidentView[]; error?: unknown; mutate: () => unknown } {
  const query = { state: 'open', limit: MAX_PAGE_SIZE } as const
  const { data, error, mutate } = useApi('/incidents', { query }, config)
  const incidents = data?.data.filter((incident) => !endpointId || incident.endpointId === endpointId)
  return { data: incidents, error, mutate }
}

/** The stream keeps it current. */
export function useEndpointStatuses(): Resource<Page<EndpointStatus>> {
  return useApi('/endpoint-statuses')
}

export function useEndpointStatus(id: string): EndpointStatus | undefined {
  return useEndpointStatuses().data?.data.find(({ endpointId }) => endpointId === id)
}
