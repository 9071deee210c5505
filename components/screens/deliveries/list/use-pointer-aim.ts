import { useEffect, useRef, useState } from 'react'

const REST_MS = 1200

/** Whether the pointer is on its way to a row, which should then not move from under it. */
export function usePointerAim(): {
  isAiming: boolean
  onPointerMove: () => void
  onPointerLeave: () => void
} {
  const [isAiming, setAiming] = useState(false)
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined)
  useEffect(() => () => clearTimeout(timer.current), [])
  return {
    isAiming,
    onPointerMove() {
      setAiming(true)
      clearTimeout(timer.current)
      timer.current = setTimeout(() => setAiming(false), REST_MS)
    },
    onPointerLeave: () => setAiming(false),
  }
}
