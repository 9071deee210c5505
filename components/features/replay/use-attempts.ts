import type { Resource } from '@/components/api/use-api'
import { deliveryPath } from '@/components/api/use-delivery'
import { useJobResource } from '@/components/api/use-job-resource'
import type { Page } from '@/lib/contract/fields'
import type { AttemptView } from '@/lib/contract/replay'

export const ATTEMPTS_PER_PAGE = 25

export function useAttempts(deliveryId: string, limit = ATTEMPTS_PER_PAGE): Resource<Page<AttemptView>> {
  return useJobResource(`${deliveryPath(deliveryId)}/attempts?limit=${limit}`, limit > ATTEMPTS_PER_PAGE)
}
