import { useApi, type Resource } from '@/components/api/use-api'
import type { DiagnosisView } from '@/lib/contract/diagnosis'

/** A null id waits. Each answer costs a search, so it is not asked for again on focus. */
export function useDiagnosis(id: string | null, appSignature?: string): Resource<DiagnosisView> {
  const input = id ? { params: { id }, query: { appSignature } } : null
  return useApi('/deliveries/{id}/diagnosis', input, { revalidateOnFocus: false })
}
