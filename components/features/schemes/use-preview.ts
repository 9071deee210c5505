import useSWR from 'swr'
import { api, type ApiError } from '@/components/api/client'
import type { Resource } from '@/components/api/use-api'
import { useDebounced } from '@/components/ui/use-debounced'
import type { PreviewInput, PreviewView } from '@/lib/contract/preview'

/** Judges a stored delivery by unsaved settings, once typing pauses. A null input waits. */
export function usePreview(
  deliveryId: string | undefined,
  input: PreviewInput | null,
): Pick<Resource<PreviewView>, 'data' | 'error'> & { isOutdated: boolean } {
  const { settled, isWaiting } = useDebounced(input)

  const { data, error, isLoading } = useSWR<PreviewView, ApiError, [string, PreviewInput] | null>(
    deliveryId && settled ? [deliveryId, settled] : null,
    ([id, body]) => api.post('/deliveries/{id}/preview', { params: { id }, body }),
    { keepPreviousData: true, shouldRetryOnError: false, dedupingInterval: 0 },
  )
  return { data, error, isOutdated: isLoading || isWaiting }
}
