import { useEffect, useRef, type ReactNode } from 'react'

/** Scrolls into view when it appears, since the outcome of a long form is below the fold. */
export function Revealed({ children }: { children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  useEffect(() => void box.current?.scrollIntoView({ block: 'nearest' }), [])
  return (
    <div ref={box} className="flex scroll-mb-5 flex-col gap-2">
      {children}
    </div>
  )
}
