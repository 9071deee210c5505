import useSWR from 'swr'
import type { EndpointView } from '@/lib/contract/endpoint'
import { api } from './client'
import { useApi, type Resource } from './use-api'

async function fetchAll(): Promise<EndpointView[]> {
  const { data } = await api.get('/endpoints')
  return data.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
}

/** Every endpoint, by name. The stream keeps it current. */
export function useEndpoints(): Resource<EndpointView[]> {
  return useSWR('/endpoints#all', fetchAll)
}

export function useEndpoint(id: string | null | undefined): Resource<EndpointView> {
  return useApi('/endpoints/{id}', id ? { params: { id } } : null)
}
