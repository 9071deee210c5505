import { useApi, type Resource } from '@/components/api/use-api'
import type { HistoryView } from '@/lib/contract/history'

export function useHistory(id: string, refreshMs = 0): Resource<HistoryView> {
  return useApi('/deliveries/{id}/history', { params: { id } }, { refreshInterval: refreshMs })
}
