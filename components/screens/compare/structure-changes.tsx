import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { VisibleText } from '@/components/shared/body/visible-text'
import type { StructureComparison } from '@/lib/wire/bodies/compare/compare-structure'
import { DifferenceTable } from './difference-table'

const KINDS = {
  added: 'added',
  removed: 'removed',
  changed: 'changed',
  respelled: 'same value, written differently',
  reordered: 'keys in another order',
}

export function StructureChanges({ changes }: StructureComparison): ReactNode {
  const rows = changes.map(({ path, kind, a, b }) => ({
    name: path ? <SenderText>{path.slice(-600)}</SenderText> : '(top level)',
    kind: KINDS[kind],
    a: a && <VisibleText text={a} />,
    b: b && <VisibleText text={b} />,
  }))
  return <DifferenceTable heading="Path" rows={rows} />
}
