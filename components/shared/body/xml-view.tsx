'use client'

import { useMemo, type ReactNode } from 'react'
import type { XmlOutline } from '@/lib/wire/bodies/outline-xml'
import type { Span } from '@/lib/wire/bodies/span'
import { Excerpt } from './excerpt'
import { canFlow, indent, RowList } from './row-list'
import { useSlicer } from './use-mask'

const MAX_COLOURED_CHARS = 4000
const PIECE =
  /(<!--[^]*?-->|<\?[^]*?\?>)|(<!\[CDATA\[[^]*?\]\]>)|((?<==)(?:"[^"]*"|'[^']*'))|(<\/?[^\s<>/]+|\/?>)|[^<>"'/]+|[^]/g
const COLOURS = ['text-muted', 'text-code-string', 'text-code-string', 'text-code-key']

function colour(text: string, [start, end]: Span): { span: Span; className?: string }[] {
  if (end - start > MAX_COLOURED_CHARS) return [{ span: [start, end] }]
  return Array.from(text.slice(start, end).matchAll(PIECE), (piece) => ({
    span: [start + piece.index, start + piece.index + piece[0].length],
    className: COLOURS[piece.slice(1).findIndex(Boolean)],
  }))
}

export function XmlView({
  text,
  outline,
  found,
}: {
  text: string
  outline: XmlOutline
  found?: Span
}): ReactNode {
  const { starts, ends, depths } = outline
  const slice = useSlicer(text)
  const reveal = useMemo(() => found && { index: starts.floorIndex(found[0]) }, [found, starts])
  const flows = canFlow(starts.length, text.length)
  const oneLine = flows ? slice : (start: number, end: number) => slice(start, end).replace(/[\r\n]/g, ' ')
  return (
    <RowList
      aria-label="Body as XML"
      count={starts.length}
      flows={flows}
      reveal={reveal}
      renderRow={(row) => (
        <div key={row} className="pr-3" style={indent(depths.get(row))}>
          {colour(text, [starts.get(row), ends.get(row)]).map(({ span, className }) => (
            <span key={span[0]} className={className}>
              <Excerpt slice={oneLine} span={span} found={found} />
            </span>
          ))}
        </div>
      )}
    />
  )
}
