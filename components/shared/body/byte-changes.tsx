'use client'

import { Fragment, type ReactNode } from 'react'
import type { ByteComparison, Edit } from '@/lib/wire/bodies/compare/compare-bytes'
import type { Slicer } from '@/lib/wire/bodies/mask/mask-slices'
import type { Span } from '@/lib/wire/bodies/span'
import { Excerpt, Omitted } from './excerpt'
import { useSlicer } from './use-mask'

const CONTEXT_CHARS = 120

const escapeHighBytes =
  (slice: Slicer): Slicer =>
  (start, end) =>
    slice(start, end).replace(/[\x80-\xff]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`)

function Unchanged({
  slice,
  span: [start, end],
  size,
}: {
  slice: Slicer
  span: Span
  size: number
}): ReactNode {
  if (end - start <= CONTEXT_CHARS * 3) return <Excerpt slice={slice} span={[start, end]} />
  const cutStart = start > 0 ? start + CONTEXT_CHARS : 0
  const cutEnd = end < size ? end - CONTEXT_CHARS : end
  return (
    <>
      <Excerpt slice={slice} span={[start, cutStart]} />
      <Omitted count={cutEnd - cutStart} />
      <Excerpt slice={slice} span={[cutEnd, end]} />
    </>
  )
}

interface SideProps {
  side: keyof Edit
  title: string
  text: string
  comparison: ByteComparison
}

function Side({ side, title, text, comparison: { edits, isUtf8 } }: SideProps): ReactNode {
  const plain = useSlicer(text)
  const slice = isUtf8 ? plain : escapeHighBytes(plain)
  const Mark = side === 'a' ? 'del' : 'ins'
  const unchanged = (index: number) => (
    <Unchanged
      slice={slice}
      span={[edits[index - 1]?.[side][1] ?? 0, edits[index]?.[side][0] ?? text.length]}
      size={text.length}
    />
  )
  return (
    <div className="min-w-0 px-4 py-2 text-xs leading-5">
      <h3 className="mb-1 font-medium text-muted">{title}</h3>
      <div className="font-mono break-all whitespace-pre-wrap">
        {edits.map(({ [side]: span }, index) => (
          <Fragment key={index}>
            {unchanged(index)}
            {span[0] < span[1] && (
              <Mark className="border-b-2 border-warn bg-warn-soft no-underline">
                <Excerpt slice={slice} span={span} showAll />
              </Mark>
            )}
          </Fragment>
        ))}
        {unchanged(edits.length)}
      </div>
    </div>
  )
}

interface Props {
  comparison: ByteComparison
  titles?: [a: string, b: string]
}

export function ByteChanges({ comparison, titles = ['A', 'B'] }: Props): ReactNode {
  return (
    <div className="@container">
      <div className="grid @max-lg:divide-y @lg:grid-cols-2 @lg:divide-x">
        <Side side="a" title={titles[0]} text={comparison.textA} comparison={comparison} />
        <Side side="b" title={titles[1]} text={comparison.textB} comparison={comparison} />
      </div>
    </div>
  )
}
