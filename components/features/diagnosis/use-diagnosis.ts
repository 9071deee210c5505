import { withQuery } from '@/components/api/client'
import { useApi, type Resource } from '@/components/api/use-api'
import { deliveryPath } from '@/components/api/use-delivery'
import type { DiagnosisView } from '@/lib/contract/diagnosis'

/** A null id waits. Each answer costs a search, so it is not asked for again on focus. */
export function useDiagnosis(id: string | null, appSignature?: string): Resource<DiagnosisView> {
  const path = id && withQuery(`${deliveryPath(id)}/diagnosis`, { appSignature })
  return useApi<DiagnosisView>(path, { revalidateOnFocus: false })
}
