'use client'

import { useCallback, useState, type ReactNode } from 'react'
import { loadBody, type BodyLayer } from '@/components/api/load-body'
import { Callout, formatBytes, Section, Segmented } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import { BodyViewer } from './body-viewer'
import { SoonLoaded } from './soon-loaded'
import { useAsync } from './use-async'

export const LAYER_LABELS = { sent: 'As sent', decrypted: 'Decrypted', decompressed: 'Decompressed' }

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
