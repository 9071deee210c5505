'use client'

import { useCallback, type ReactNode } from 'react'
import { readBody } from '@/lib/wire/bodies/read-body'
import { runInSlices } from '@/lib/wire/bodies/run-in-slices'
import { BodyViews } from './body-views'
import { SoonLoaded } from './soon-loaded'
import { useAsync } from './use-async'

interface Props {
  /** The same array from render to render, or it is read again. */
  bytes: Uint8Array
  contentType?: string
  /** The name of a download, without its extension. */
  fileName?: string
}

/** Shows any bytes in the format that fits them best, and as raw text and hex. */
export function BodyViewer({ bytes, contentType, fileName = 'body' }: Props): ReactNode {
  const body = useAsync(
    useCallback((signal) => runInSlices(readBody(bytes, contentType), signal), [bytes, contentType]),
  )
  if (bytes.length === 0) {
    return <p className="rounded-lg border bg-sunken px-3 py-2 text-muted">The body is empty.</p>
  }
  return <SoonLoaded resource={body}>{(data) => <BodyViews body={data} fileName={fileName} />}</SoonLoaded>
}
