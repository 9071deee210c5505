import { useEffect, useEffectEvent, useState } from 'react'

const PAUSE_MS = 250

/** `value` as it was when typing last paused. Values are compared as JSON, so it may be a new object each render. */
export function useDebounced<Value>(value: Value): { settled: Value; isWaiting: boolean } {
  const [settled, setSettled] = useState(value)
  const text = JSON.stringify(value)
  const settle = useEffectEvent(() => setSettled(value))
  useEffect(() => {
    const timer = setTimeout(() => settle(), PAUSE_MS)
    return () => clearTimeout(timer)
  }, [text])
  return { settled, isWaiting: JSON.stringify(settled) !== text }
}
