import type { ReactNode } from 'react'
import { formatCount } from '@/components/ui'
import type { Slicer } from '@/lib/wire/bodies/mask/mask-slices'
import type { Span } from '@/lib/wire/bodies/span'
import { VisibleText } from './visible-text'

interface Props {
  slice: Slicer
  span: Span
  /** The current match of a search, marked where it overlaps `span`. */
  found?: Span
  showAll?: boolean
  maxChars?: number
}

export const EXCERPT_CHARS = 2000
const LEAD_CHARS = 40

export function Omitted({ count }: { count: number }): ReactNode {
  if (count <= 0) return null
  return (
    <span className="mx-1 rounded-sm bg-hover px-1 font-sans whitespace-nowrap text-muted select-none">
      … {formatCount(count, 'character')}
    </span>
  )
}

/** A stretch of a body's text. One that is too long is cut to its start, or to what was found in it. */
export function Excerpt({ slice, span, found, showAll, maxChars = EXCERPT_CHARS }: Props): ReactNode {
  const match = found && found[0] < span[1] && found[1] > span[0] ? found : undefined
  const start = match && match[1] > span[0] + maxChars ? Math.max(span[0], match[0] - LEAD_CHARS) : span[0]
  const end = Math.min(span[1], start + maxChars)
  const [markStart, markEnd] = match ? [Math.max(start, match[0]), Math.min(end, match[1])] : [end, end]
  const show = (from: number, to: number) =>
    from < to && <VisibleText text={slice(from, to)} showAll={showAll} />
  return (
    <>
      <Omitted count={start - span[0]} />
      {show(start, markStart)}
      {match && (
        <mark className="rounded-xs bg-warn-soft text-fg ring-1 ring-warn">{show(markStart, markEnd)}</mark>
      )}
      {show(markEnd, end)}
      <Omitted count={span[1] - end} />
    </>
  )
}
