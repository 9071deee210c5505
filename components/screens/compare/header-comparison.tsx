'use client'

import { useState, type ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { useMask } from '@/components/shared/body/use-mask'
import { VisibleText } from '@/components/shared/body/visible-text'
import { Card, formatCount, Switch } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import { compareHeaders, type HeaderPair } from '@/lib/wire/bodies/compare/compare-headers'
import { readHeaderText } from '@/lib/wire/text/decode-text'
import { DifferenceTable } from './difference-table'

function kindOf({ a, b }: HeaderPair): string | undefined {
  if (a === b) return undefined
  return a === undefined ? 'added' : b === undefined ? 'removed' : 'changed'
}

export function HeaderComparison({ a, b }: { a: DeliveryView; b: DeliveryView }): ReactNode {
  const mask = useMask()
  const [showsSame, setShowsSame] = useState(false)
  const pairs: HeaderPair[] = [
    { name: 'Method', a: a.method, b: b.method },
    { name: 'Path', a: a.target, b: b.target },
    { name: 'Source IP', a: a.remoteAddress ?? undefined, b: b.remoteAddress ?? undefined },
    ...compareHeaders(a.headers, b.headers),
  ]
  const differing = pairs.filter(kindOf)
  const show = (name: string, value?: string) =>
    value && <VisibleText text={mask.field(name, readHeaderText(value))} />
  const rows = (showsSame ? pairs : differing).map((pair) => ({
    name: <SenderText>{pair.name}</SenderText>,
    kind: kindOf(pair),
    a: show(pair.name, pair.a),
    b: show(pair.name, pair.b),
  }))
  const hasSecret = a.maskedHeaders.length + b.maskedHeaders.length > 0
  return (
    <Card
      flush
      title="Request and headers"
      description={
        `${formatCount(differing.length, 'difference')}, ${pairs.length - differing.length} the same.` +
        (hasSecret ? ' A header that is itself a secret cannot be compared.' : '')
      }
      actions={<Switch label="Show what is the same" checked={showsSame} onCheckedChange={setShowsSame} />}
    >
      {rows.length > 0 && <DifferenceTable heading="Name" rows={rows} />}
    </Card>
  )
}
