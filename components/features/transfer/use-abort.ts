import { useEffect, useRef } from 'react'

/** Gives a function that makes a signal, which is aborted when the component goes. */
export function useAbort(): () => AbortSignal {
  const latest = useRef<AbortController>(null)
  useEffect(() => () => latest.current?.abort(), [])
  return () => (latest.current = new AbortController()).signal
}
