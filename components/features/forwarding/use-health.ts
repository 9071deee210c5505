import type { Resource } from '@/components/api/use-api'
import { useJobResource } from '@/components/api/use-job-resource'
import type { Page } from '@/lib/contract/fields'
import type { ForwardHealth } from '@/lib/contract/forward'

export function useHealth(): Resource<Page<ForwardHealth>> {
  return useJobResource('/forwarding')
}
