import { useEffect, useState } from 'react'

export interface Async<Data> {
  data?: Data
  error?: unknown
  /** Tries again. */
  mutate: () => void
}

type Load<Data> = (signal: AbortSignal) => Promise<Data>

/**
 * Runs `load` whenever it changes, and abandons the run before. Unlike SWR it caches nothing, since bodies
 * are too large to keep.
 */
export function useAsync<Data>(load: Load<Data>): Async<Data> {
  const [tries, setTries] = useState(0)
  const [state, setState] = useState<{ load: Load<Data>; data?: Data; error?: unknown }>()
  useEffect(() => {
    const controller = new AbortController()
    const finish = (outcome: { data?: Data; error?: unknown }) => {
      if (!controller.signal.aborted) setState({ load, ...outcome })
    }
    load(controller.signal).then(
      (data) => finish({ data }),
      (error: unknown) => finish({ error }),
    )
    return () => controller.abort()
  }, [load, tries])
  const current = state?.load === load ? state : undefined
  return { data: current?.data, error: current?.error, mutate: () => setTries(tries + 1) }
}
