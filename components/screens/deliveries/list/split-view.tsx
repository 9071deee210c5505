import clsx from 'clsx'
import { useEffect, useRef, useState, type CSSProperties, type ReactNode } from 'react'

const STORAGE_KEY = 'hookproof.listPercent'
const PERCENT = { min: 25, initial: 42, max: 70 }
const KEY_STEPS: Record<string, number> = { ArrowLeft: -2, ArrowRight: 2 }

/** The list, and beside it the open delivery. Where there is no room for both, the delivery covers the list. */
export function SplitView({ list, detail }: { list: ReactNode; detail: ReactNode }): ReactNode {
  const frame = useRef<HTMLDivElement>(null)
  const [percent, setPercent] = useState(PERCENT.initial)
  useEffect(() => setPercent(Number(localStorage.getItem(STORAGE_KEY)) || PERCENT.initial), [])

  function resize(wanted: number): void {
    const next = Math.min(Math.max(wanted, PERCENT.min), PERCENT.max)
    setPercent(next)
    localStorage.setItem(STORAGE_KEY, String(next))
  }

  return (
    <div
      ref={frame}
      className="relative flex h-full overflow-hidden bg-surface"
      style={{ '--list': `${percent}%` } as CSSProperties}
    >
      {/* Invisible, not hidden, so that the list keeps its scroll position. */}
      <div className={clsx('w-full shrink-0', detail && 'max-md:invisible md:w-(--list) md:min-w-84')}>
        {list}
      </div>
      {detail && (
        <>
          <div
            role="separator"
            tabIndex={0}
            aria-label="Width of the list"
            aria-orientation="vertical"
            aria-valuenow={Math.round(percent)}
            aria-valuemin={PERCENT.min}
            aria-valuemax={PERCENT.max}
            onKeyDown={({ key }) => resize(percent + (KEY_STEPS[key] ?? 0))}
            onDoubleClick={() => resize(PERCENT.initial)}
            onPointerDown={(event) => {
              event.preventDefault()
              event.currentTarget.setPointerCapture(event.pointerId)
            }}
            onPointerMove={({ currentTarget, pointerId, clientX }) => {
              const box = frame.current?.getBoundingClientRect()
              if (box && currentTarget.hasPointerCapture(pointerId))
                resize(((clientX - box.left) / box.width) * 100)
            }}
            className="z-20 -mr-1.5 w-1.75 shrink-0 cursor-col-resize touch-none border-l hover:border-l-2 hover:border-accent max-md:hidden"
          />
          <div className="flex min-w-0 grow basis-0 flex-col bg-surface max-md:absolute max-md:inset-0">
            <h1 className="sr-only md:hidden">Delivery</h1>
            {detail}
          </div>
        </>
      )}
    </div>
  )
}
