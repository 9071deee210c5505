import { useMemo } from 'react'
import { useStream } from './stream'
import { throttle } from './throttle'
import { useApi } from './use-api'

/** A resource that forwards and replays change. It is read again whenever the server reports on them. */
export const useJobResource: typeof useApi = (path, ...rest) => {
  const resource = useApi(path, ...rest)
  const { mutate } = resource
  const reload = useMemo(() => throttle(() => mutate(), 700), [mutate])
  useStream((event) => {
    if (event.type === 'ready' || (event.type === 'changed' && event.topic !== 'deliveries')) reload()
  })
  return resource
}
