import { useEffect, useState } from 'react'

/** True once `condition` has held for `durationMs`, so that a brief one does not flash on screen. */
export function useHasLasted(condition: boolean, durationMs: number): boolean {
  const [hasLasted, setLasted] = useState(false)
  useEffect(() => {
    const timer = setTimeout(() => setLasted(condition), condition ? durationMs : 0)
    return () => clearTimeout(timer)
  }, [condition, durationMs])
  return hasLasted
}
