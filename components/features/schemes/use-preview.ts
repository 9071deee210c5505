import { useEffect, useState } from 'react'
import useSWR from 'swr'
import { api } from '@/components/api/client'
import type { Resource } from '@/components/api/use-api'
import { deliveryPath } from '@/components/api/use-delivery'
import type { PreviewInput, PreviewView } from '@/lib/contract/preview'

const PAUSE_MS = 250

/** Judges a stored delivery by unsaved settings, once typing pauses. A null input waits. */
export function usePreview(
  deliveryId: string | undefined,
  input: PreviewInput | null,
): Pick<Resource<PreviewView>, 'data' | 'error'> & { isOutdated: boolean } {
  const text = JSON.stringify(input)
  const [settled, setSettled] = useState(text)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE_MS)
    return () => clearTimeout(timer)
  }, [text])

  const { data, error, isLoading } = useSWR(
    deliveryId && settled !== 'null' ? [`${deliveryPath(deliveryId)}/preview`, settled] : null,
    ([path, body]) => api.post<PreviewView>(path, JSON.parse(body)),
    { keepPreviousData: true, shouldRetryOnError: false, dedupingInterval: 0 },
  )
  return { data, error, isOutdated: isLoading || settled !== text }
}
