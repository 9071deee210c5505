'use client'

import { useState, type ReactNode } from 'react'
import { LAYER_LABELS } from '@/components/shared/body/body-section'
import { ByteChanges } from '@/components/shared/body/byte-changes'
import { SenderText } from '@/components/shared/body/sender-text'
import { VisibleText } from '@/components/shared/body/visible-text'
import { Card, formatCount, Loaded, Segmented } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { ByteComparison } from '@/lib/wire/bodies/compare/compare-bytes'
import type { StructureComparison } from '@/lib/wire/bodies/compare/compare-structure'
import { DifferenceTable } from './difference-table'
import { useBodyComparison } from './use-body-comparison'

const KINDS = {
  added: 'added',
  removed: 'removed',
  changed: 'changed',
  respelled: 'same value, written differently',
  reordered: 'keys in another order',
}

function StructureChanges({ changes }: StructureComparison): ReactNode {
  const rows = changes.map(({ path, kind, a, b }) => ({
    name: path ? <SenderText>{path.slice(-600)}</SenderText> : '(top level)',
    kind: KINDS[kind],
    a: a && <VisibleText text={a} />,
    b: b && <VisibleText text={b} />,
  }))
  return <DifferenceTable heading="Path" rows={rows} />
}

function describeBytes({ edits, firstDifference, aligned }: ByteComparison): string {
  if (firstDifference === undefined) return 'The same, byte for byte.'
  const offset = `offset ${formatCount(firstDifference)}`
  if (!aligned)
    return `The first difference is at byte ${offset}. The rest is too much to align, so all up to the last difference is marked.`
  return `${formatCount(edits.length, 'difference')}, the first at byte ${offset}.`
}

function describeStructure({ changes, complete }: StructureComparison): string {
  if (changes.length === 0) return 'The values are the same, and only the bytes that write them differ.'
  return `${formatCount(changes.length, 'difference')}${complete ? '' : ', and there may be more'}.`
}

export function BodyComparison({ a, b }: { a: DeliveryView; b: DeliveryView }): ReactNode {
  const [layer, setLayer] = useState<'opened' | 'sent'>('opened')
  const [chosen, setChosen] = useState<'structure' | 'bytes'>()
  const comparison = useBodyComparison(a, b, layer === 'sent')
  const { bytes, structure, openedAs } = comparison.data ?? {}
  const differs = bytes?.firstDifference !== undefined
  const mode = chosen ?? (structure?.changes.length ? 'structure' : 'bytes')
  const byStructure = differs && mode === 'structure' ? structure : undefined

  const renderChanges = () => {
    if (!bytes) return <Loaded resource={comparison}>{() => null}</Loaded>
    if (byStructure) return byStructure.changes.length > 0 && <StructureChanges {...byStructure} />
    return differs && <ByteChanges comparison={bytes} />
  }
  return (
    <Card
      flush
      title="Body"
      description={byStructure ? describeStructure(byStructure) : bytes && describeBytes(bytes)}
      actions={
        <>
          {openedAs && (
            <Segmented
              label="Layer"
              value={layer}
              onChange={setLayer}
              options={[
                { value: 'opened', label: LAYER_LABELS[openedAs] },
                { value: 'sent', label: LAYER_LABELS.sent },
              ]}
            />
          )}
          {differs && structure && (
            <Segmented
              label="Compare by"
              value={mode}
              onChange={setChosen}
              options={[
                { value: 'structure', label: 'Structure' },
                { value: 'bytes', label: 'Bytes' },
              ]}
            />
          )}
        </>
      }
    >
      {renderChanges()}
    </Card>
  )
}
