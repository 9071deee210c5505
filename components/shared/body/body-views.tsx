'use client'

import { Download, Pilcrow, Search, TriangleAlert } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { CopyButton, download, IconButton, Segmented } from '@/components/ui'
import { createStore } from '@/components/ui/create-store'
import type { Body, Formatted } from '@/lib/wire/bodies/read-body'
import type { Span } from '@/lib/wire/bodies/span'
import { toHex } from '@/lib/wire/bodies/to-hex'
import { FindBar } from './find-bar'
import { FormView } from './form-view'
import { HexView } from './hex-view'
import { JsonView } from './json-view'
import { MultipartView } from './multipart-view'
import { RawView } from './raw-view'
import { XmlView } from './xml-view'

type View = 'formatted' | 'raw' | 'hex'

// These choices stay while the user moves through the list.
const preferredView = createStore<View>('formatted')
const showsInvisible = createStore(false)

const FORMAT_LOOKS = {
  json: { label: 'JSON', extension: 'json', canFind: true },
  xml: { label: 'XML', extension: 'xml', canFind: true },
  form: { label: 'Form', extension: 'txt', canFind: false },
  multipart: { label: 'Parts', extension: 'bin', canFind: false },
} satisfies Record<Formatted['format'], unknown>

function FormattedView(props: { formatted: Formatted; text: string; found?: Span }): ReactNode {
  const { formatted, text, found } = props
  switch (formatted.format) {
    case 'json':
      return <JsonView outline={formatted.outline} found={found} />
    case 'xml':
      return <XmlView text={text} outline={formatted.outline} found={found} />
    case 'form':
      return <FormView fields={formatted.fields} />
    case 'multipart':
      return <MultipartView parts={formatted.parts} />
  }
}

function chooseView(preferred: View, body: Body): View {
  if (preferred !== 'formatted' || body.formatted) return preferred
  return body.isBinary ? 'hex' : 'raw'
}

/** A body that has been read, with the bar that switches between its views. */
export function BodyViews({ body, fileName }: { body: Body; fileName: string }): ReactNode {
  const { bytes, text, formatted, problems } = body
  const view = chooseView(preferredView.use(), body)
  const showInvisible = showsInvisible.use()
  const [isFinding, setFinding] = useState(false)
  const [found, setFound] = useState<Span>()
  const look = formatted && FORMAT_LOOKS[formatted.format]
  const canFind = view === 'raw' || (view === 'formatted' && look?.canFind)
  const extension = look?.extension ?? (body.isBinary ? 'bin' : 'txt')

  const startFinding = () => {
    if (!canFind) preferredView.set('raw')
    setFinding(!isFinding || !canFind)
  }
  return (
    <div className="min-w-0 overflow-clip rounded-lg border bg-sunken">
      <div className="sticky top-0 z-10 flex flex-wrap items-center gap-y-1.5 border-b bg-surface p-1.5">
        <Segmented<View>
          label="View"
          value={view}
          onChange={preferredView.set}
          options={[
            ...(look ? [{ value: 'formatted' as const, label: look.label }] : []),
            { value: 'raw', label: 'Raw' },
            { value: 'hex', label: 'Hex' },
          ]}
        />
        <span className="grow px-2 text-xs text-muted">{body.charset !== 'utf-8' && body.charset}</span>
        {view === 'raw' && (
          <IconButton
            icon={Pilcrow}
            label="Show invisible characters"
            aria-pressed={showInvisible}
            onClick={() => showsInvisible.set(!showInvisible)}
          />
        )}
        <IconButton icon={Search} label="Find" aria-pressed={isFinding && !!canFind} onClick={startFinding} />
        {view === 'hex' ? (
          <CopyButton text={() => toHex(bytes)} label="Copy as hex" />
        ) : (
          <CopyButton text={text} label="Copy body" />
        )}
        <IconButton
          icon={Download}
          label="Download body"
          onClick={() => download(`${fileName}.${extension}`, bytes.slice())}
        />
        {isFinding && canFind && <FindBar text={text} onFound={setFound} onClose={() => setFinding(false)} />}
      </div>
      {problems.map((problem) => (
        <p key={problem} className="flex gap-2 border-b bg-warn-soft px-3 py-1.5 text-xs wrap-anywhere">
          <TriangleAlert aria-hidden className="mt-px size-3.5 shrink-0 text-warn" />
          {problem}
        </p>
      ))}
      <div className="@container">
        {view === 'formatted' && formatted && (
          <FormattedView formatted={formatted} text={text} found={found} />
        )}
        {view === 'raw' && <RawView text={text} found={found} showInvisible={showInvisible} />}
        {view === 'hex' && <HexView bytes={bytes} />}
      </div>
    </div>
  )
}
