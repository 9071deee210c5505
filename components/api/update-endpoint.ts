import type { EndpointSettings, EndpointView } from '@/lib/contract/endpoint'
import { api } from './client'
import { refresh } from './use-api'

/** Saves settings, and resolves once every view of the endpoint shows them. */
export async function updateEndpoint(id: string, patch: Partial<EndpointSettings>): Promise<EndpointView> {
  const endpoint = await api.patch('/endpoints/{id}', { params: { id }, body: patch })
  await refresh('/endpoints')
  return endpoint
}
