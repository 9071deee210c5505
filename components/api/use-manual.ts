import type { Page } from '@/lib/contract/fields'
import type { ManualPage } from '@/lib/contract/manual'
import { useApi, type Resource } from './use-api'

/** The manual changes only with the program, so it is fetched once. */
export function useManual(): Resource<Page<ManualPage>> {
  return useApi('/manual', {}, { revalidateIfStale: false, revalidateOnFocus: false })
}
