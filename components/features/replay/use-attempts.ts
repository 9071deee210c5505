import type { Resource } from '@/components/api/use-api'
import { useJobResource } from '@/components/api/use-job-resource'
import type { Page } from '@/lib/contract/fields'
import type { AttemptView } from '@/lib/contract/replay'

export const ATTEMPTS_PER_PAGE = 25

export function useAttempts(id: string, limit = ATTEMPTS_PER_PAGE): Resource<Page<AttemptView>> {
  const keepPreviousData = limit > ATTEMPTS_PER_PAGE
  return useJobResource(
    '/deliveries/{id}/attempts',
    { params: { id }, query: { limit } },
    { keepPreviousData },
  )
}
