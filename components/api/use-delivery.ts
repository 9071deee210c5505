import type { DeliveryView } from '@/lib/contract/delivery'
import { useApi, type Resource } from './use-api'

/** The API path of a delivery. The id may come from the address bar. */
export function deliveryPath(id: string): string {
  return `/deliveries/${encodeURIComponent(id)}`
}

export function useDelivery(
  id: string | null,
  config?: { keepPreviousData: boolean },
): Resource<DeliveryView> {
  return useApi<DeliveryView>(id ? deliveryPath(id) : null, config)
}
