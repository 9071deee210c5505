import { useEffect, useRef } from 'react'

/** Makes a signal for a request. The latest is aborted by `abort`, or when the component unmounts. */
export function useAbort(): { newSignal: () => AbortSignal; abort: () => void } {
  const latest = useRef<AbortController>(null)
  useEffect(() => () => latest.current?.abort(), [])
  return {
    newSignal() {
      latest.current = new AbortController()
      return latest.current.signal
    },
    abort: () => latest.current?.abort(),
  }
}
