'use client'

import { useCallback, useMemo, type ReactNode } from 'react'
import { runInSlices } from '@/lib/wire/bodies/run-in-slices'
import type { Span } from '@/lib/wire/bodies/span'
import { splitRows, type TextRows } from '@/lib/wire/bodies/split-rows'
import { Excerpt } from './excerpt'
import { canFlow, RowList } from './row-list'
import { SoonLoaded } from './soon-loaded'
import { useAsync } from './use-async'
import { useSlicer } from './use-mask'

interface Props {
  text: string
  found?: Span
  showInvisible: boolean
}

const ROW_CHARS = 80

function Rows({
  text,
  found,
  showInvisible,
  rows,
  flows,
}: Props & { rows: TextRows; flows: boolean }): ReactNode {
  const { starts, lineNumbers } = rows
  const slice = useSlicer(text)
  const reveal = useMemo(() => found && { index: starts.floorIndex(found[0]) }, [found, starts])
  const gutter = { width: `${String(starts.length).length + 3}ch` }
  return (
    <RowList
      aria-label="Raw body"
      count={starts.length}
      flows={flows}
      reveal={reveal}
      renderRow={(row) => (
        <div key={row} className="flex">
          <span
            data-line={lineNumbers.get(row) || ''}
            style={gutter}
            className="shrink-0 pr-[1.5ch] text-right text-muted before:content-[attr(data-line)]"
          />
          <span className="min-w-0 pr-3">
            <Excerpt
              slice={slice}
              span={[starts.get(row), row + 1 < starts.length ? starts.get(row + 1) : text.length]}
              found={found}
              showAll={showInvisible}
              maxChars={Infinity}
            />
          </span>
        </div>
      )}
    />
  )
}

export function RawView(props: Props): ReactNode {
  const { text } = props
  const layout = useAsync(
    useCallback(
      async (signal) => {
        const lines = canFlow(0, text.length) && (await runInSlices(splitRows(text, Infinity), signal))
        if (lines && canFlow(lines.starts.length, text.length)) return { rows: lines, flows: true }
        return { rows: await runInSlices(splitRows(text, ROW_CHARS), signal), flows: false }
      },
      [text],
    ),
  )
  return <SoonLoaded resource={layout}>{(data) => <Rows {...props} {...data} />}</SoonLoaded>
}
