'use client'

import { Download, File } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, download, formatBytes } from '@/components/ui'
import { decodeBody } from '@/lib/wire/bodies/decode-body'
import { parseHeaderValue } from '@/lib/wire/bodies/parse-header-value'
import type { MultipartPart } from '@/lib/wire/bodies/parse-multipart'
import { runAtOnce } from '@/lib/wire/bodies/run-in-slices'
import { fieldPair } from './form-view'
import { PairList, type Pair } from './pair-list'
import { useMask } from './use-mask'
import { VisibleText } from './visible-text'

const MAX_TEXT_BYTES = 1 << 20

function FilePart({ part }: { part: MultipartPart }): ReactNode {
  const mask = useMask()
  return (
    <span className="flex flex-wrap items-center gap-x-2 gap-y-1 py-0.5 font-sans">
      <File aria-hidden className="size-3.5 text-muted" />
      <span className="font-medium">
        <VisibleText text={mask.text(part.filename || 'Unnamed')} />
      </span>
      <span className="text-muted">
        {[part.contentType, formatBytes(part.bytes.length)].filter(Boolean).join(' · ')}
      </span>
      <Button
        size="sm"
        icon={Download}
        onClick={() => download(part.filename || 'part.bin', part.bytes.slice())}
      >
        Download
      </Button>
    </span>
  )
}

function toPair(part: MultipartPart, index: number): Pair {
  const name = part.name ?? `Part ${index + 1}`
  const charset = parseHeaderValue(part.contentType).parameters.get('charset')
  const isField = part.filename === undefined && part.bytes.length <= MAX_TEXT_BYTES
  const decoded = isField ? runAtOnce(decodeBody(part.bytes, charset)) : undefined
  if (decoded && !decoded.problem) return fieldPair(name, decoded.text)
  return { name, value: '', content: <FilePart part={part} />, action: false }
}

export function MultipartView({ parts }: { parts: MultipartPart[] }): ReactNode {
  return <PairList items={parts} toPair={toPair} />
}
