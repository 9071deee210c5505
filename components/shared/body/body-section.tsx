'use client'

import { useCallback, useState, type ReactNode } from 'react'
import { loadBody, type BodyLayer } from '@/components/api/load-body'
import { Callout, formatBytes, Section, Segmented } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import { readBody } from '@/lib/wire/bodies/read-body'
import { runInSlices } from '@/lib/wire/bodies/run-in-slices'
import { BodyViews } from './body-views'
import { SoonLoaded } from './soon-loaded'
import { useAsync } from './use-async'

export const LAYER_LABELS = { sent: 'As sent', decrypted: 'Decrypted', decompressed: 'Decompressed' }

interface Props {
  /** The same array from render to render, or it is read again. */
  bytes: Uint8Array
  contentType?: string
  /** The name of a download, without its extension. */
  fileName?: string
}

/** Shows any bytes in the format that fits them best, and as raw text and hex. */
function BodyViewer({ bytes, contentType, fileName = 'body' }: Props): ReactNode {
  const body = useAsync(
    useCallback((signal) => runInSlices(readBody(bytes, contentType), signal), [bytes, contentType]),
  )
  if (bytes.length === 0) {
    return <p className="rounded-lg border bg-sunken px-3 py-2 text-muted">The body is empty.</p>
  }
  return <SoonLoaded resource={body}>{(data) => <BodyViews body={data} fileName={fileName} />}</SoonLoaded>
}

export function BodySection({ delivery }: { delivery: DeliveryView }): ReactNode {
  const { id, headers, isEncrypted, reason } = delivery
  const [chosen, setChosen] = useState<BodyLayer['name']>()
  const [source] = useState({ id, headers })
  // The reason changes when a newly set key opens the body.
  const keyState = isEncrypted && reason
  const body = useAsync(
    useCallback((signal) => loadBody({ ...source, isEncrypted: !!keyState }, signal), [source, keyState]),
  )
  const { sent, opened, problem } = body.data ?? {}
  const layer = chosen === 'sent' ? sent : (opened ?? sent)

  return (
    <Section
      level={3}
      title={
        <>
          Body{' '}
          <span className="ml-1 font-normal text-muted">
            {formatBytes(layer?.bytes.length ?? delivery.sizeBytes)}
          </span>
        </>
      }
      actions={
        opened && (
          <Segmented
            label="Layer"
            value={layer?.name ?? opened.name}
            onChange={setChosen}
            options={[opened.name, 'sent' as const].map((value) => ({ value, label: LAYER_LABELS[value] }))}
          />
        )
      }
    >
      {problem && <Callout tone="neutral">{problem} It is shown as it was sent.</Callout>}
      <SoonLoaded resource={body}>
        {() =>
          layer && (
            <BodyViewer
              bytes={layer.bytes}
              contentType={layer.contentType}
              fileName={layer === sent ? id : `${id}-${layer.name}`}
            />
          )
        }
      </SoonLoaded>
    </Section>
  )
}
