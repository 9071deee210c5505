import type { DeliveryView } from '@/lib/contract/delivery'
import { useApi, type Resource } from './use-api'

export function useDelivery(
  id: string | null,
  config?: { keepPreviousData: boolean },
): Resource<DeliveryView> {
  return useApi('/deliveries/{id}', id ? { params: { id } } : null, config)
}
