import { useApi } from '@/components/api/use-api'
import type { RefusalView } from '@/lib/contract/refusal'

export const kindOf = ({ endpointId, reason }: RefusalView): string => `${endpointId} ${reason}`

/** The latest first, of one endpoint or of all. */
export function useRefusals(endpointId: string | undefined): {
  data?: RefusalView[]
  error?: unknown
  mutate: () => unknown
} {
  const resource = useApi('/refusals', {}, { refreshInterval: 10_000 })
  const data = resource.data?.data.filter((refusal) => !endpointId || refusal.endpointId === endpointId)
  return {
    error: resource.error,
    mutate: resource.mutate,
    data: data?.sort((a, b) => b.lastAt.localeCompare(a.lastAt)),
  }
}
