'use client'

import clsx from 'clsx'
import { type ComponentProps, type CSSProperties, type ReactNode, useEffect, useRef, useState } from 'react'

const ROW_PX = 20
const SPARE_ROWS = 12
const MAX_FLOWING_ROWS = 1000
const MAX_FLOWING_CHARS = 100_000
/** Browsers cut an element off at 17 to 33 million pixels, which the hex of a large body passes. */
const MAX_HEIGHT_PX = 8_000_000

const MAX_LEVELS = 24

/** The left padding of a nested row. It stops growing before it would push the row out of sight. */
export function indent(depth: number): CSSProperties {
  return { paddingLeft: `min(${Math.min(depth, MAX_LEVELS) * 2 + 1}ch, 50cqw)` }
}

/** Whether rows are few enough to be in the page all at once, where they wrap and the browser can search them. */
export function canFlow(rowCount: number, sizeChars: number): boolean {
  return rowCount <= MAX_FLOWING_ROWS && sizeChars <= MAX_FLOWING_CHARS
}

interface Props extends Omit<ComponentProps<'div'>, 'children'> {
  count: number
  flows: boolean
  /** Each new object scrolls its row into view. */
  reveal?: { index: number }
  renderRow: (index: number) => ReactNode
}

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, step) => from + step)

/** Rows of code. Unless they flow, only those in view are drawn, so there can be millions. */
export function RowList({ count, flows, reveal, renderRow, className, ...rest }: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  const rows = useRef<HTMLDivElement>(null)
  const [view, setView] = useState({ topPx: 0, heightPx: 800 })
  const measure = () =>
    box.current && setView({ topPx: box.current.scrollTop, heightPx: box.current.clientHeight })

  const heightPx = Math.min(count * ROW_PX, MAX_HEIGHT_PX)
  const travelPx = Math.max(1, heightPx - view.heightPx)
  const scale = Math.max(1, (count * ROW_PX - view.heightPx) / travelPx)
  const topPx = Math.min(view.topPx, travelPx)
  const topRow = (topPx * scale) / ROW_PX
  const rowsInView = view.heightPx / ROW_PX
  const first = flows ? 0 : Math.max(0, Math.floor(topRow) - SPARE_ROWS)
  const end = flows ? count : Math.min(count, Math.ceil(topRow + rowsInView) + SPARE_ROWS)

  useEffect(() => {
    if (flows || !box.current) return
    const observer = new ResizeObserver(measure)
    observer.observe(box.current)
    return () => observer.disconnect()
  }, [flows])

  const revealed = useRef<Props['reveal']>(undefined)
  useEffect(() => {
    if (!reveal || !box.current || revealed.current === reveal) return
    if (!flows && (reveal.index < topRow || reveal.index + 1 > topRow + rowsInView)) {
      const wantedPx = Math.round(
        Math.min(travelPx, Math.max(0, ((reveal.index - rowsInView / 2) * ROW_PX) / scale)),
      )
      box.current.scrollTop = wantedPx
      // The row is drawn by the next render, which comes back here.
      if (box.current.scrollTop !== view.topPx) {
        measure()
        return
      }
    }
    revealed.current = reveal
    const row = rows.current?.children[reveal.index - first]
    const target = row?.querySelector('mark') ?? row?.lastElementChild
    target?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  })

  return (
    <div
      ref={box}
      role="group"
      tabIndex={0}
      onScroll={flows ? undefined : measure}
      className={clsx(
        'font-mono text-xs leading-5 -outline-offset-2',
        flows
          ? 'overflow-x-auto py-1.5 **:scroll-my-12'
          : 'max-h-[65dvh] overflow-auto [overflow-anchor:none]',
        className,
      )}
      {...rest}
    >
      <div className="relative overflow-y-clip" style={flows ? undefined : { height: heightPx }}>
        <div
          ref={rows}
          className={
            flows ? 'wrap-anywhere whitespace-pre-wrap' : 'absolute w-max min-w-full whitespace-pre *:h-5'
          }
          style={flows ? undefined : { top: topPx - (topRow - first) * ROW_PX }}
        >
          {range(first, end).map(renderRow)}
        </div>
      </div>
    </div>
  )
}
