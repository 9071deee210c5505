import { useMemo } from 'react'
import { useStream } from './stream'
import { throttle } from './throttle'
import { useApi, type Resource } from './use-api'

/** A resource that forwards and replays change. It is read again whenever the server reports on them. */
export function useJobResource<Data>(path: string | null, keepPreviousData = false): Resource<Data> {
  const resource = useApi<Data>(path, { keepPreviousData })
  const { mutate } = resource
  const reload = useMemo(() => throttle(() => mutate(), 700), [mutate])
  useStream((event) => {
    if (event.type === 'ready' || (event.type === 'changed' && event.topic !== 'deliveries')) reload()
  })
  return resource
}
