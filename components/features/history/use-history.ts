import { useApi, type Resource } from '@/components/api/use-api'
import { deliveryPath } from '@/components/api/use-delivery'
import type { HistoryView } from '@/lib/contract/history'

export function useHistory(id: string, refreshMs = 0): Resource<HistoryView> {
  return useApi<HistoryView>(`${deliveryPath(id)}/history`, { refreshInterval: refreshMs })
}
