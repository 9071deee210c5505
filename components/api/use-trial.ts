import useSWR from 'swr'
import { useDebounced } from '@/components/ui/use-debounced'
import type { TrialInput, TrialView } from '@/lib/contract/trial'
import { api, type ApiError } from './client'

export function runTrial(endpointId: string, body: TrialInput): Promise<TrialView> {
  return api.post('/endpoints/{id}/trials', { params: { id: endpointId }, body })
}

interface Trial {
  /** Never that of an earlier input. */
  result?: TrialView
  error?: ApiError
  isRunning: boolean
}

/** What an unsaved secret or setting would fix and break, once typing pauses. A null input waits. */
export function useTrial(endpointId: string, input: TrialInput | null): Trial {
  const { settled, isWaiting } = useDebounced(input)
  const { data, error, isValidating } = useSWR<TrialView, ApiError, [string, TrialInput] | null>(
    settled && [endpointId, settled],
    ([id, body]) => runTrial(id, body),
    { shouldRetryOnError: false, revalidateOnFocus: false, dedupingInterval: 0 },
  )
  if (!input) return { isRunning: false }
  return isWaiting || isValidating ? { isRunning: true } : { result: data, error, isRunning: false }
}
