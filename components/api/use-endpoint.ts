import type { EndpointView } from '@/lib/contract/endpoint'
import { useApi, type Resource } from './use-api'

export function useEndpoint(id: string | null | undefined): Resource<EndpointView> {
  return useApi('/endpoints/{id}', id ? { params: { id } } : null)
}
