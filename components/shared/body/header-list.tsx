import { Lock } from 'lucide-react'
import type { ReactNode } from 'react'
import { Badge } from '@/components/ui'
import { readHeaderText } from '@/lib/wire/text/decode-text'
import { PairList, type Pair } from './pair-list'

interface Props {
  headers: [string, string][]
  /** Positions whose value is a secret, or a credential that this role may not see. */
  withheld?: number[]
}

const WITHHELD = (
  <Badge
    icon={Lock}
    title="Only an admin sees a credential, and nobody sees a secret. A replay still sends it."
  >
    Secret, not shown
  </Badge>
)

export function HeaderList({ headers, withheld = [] }: Props): ReactNode {
  const toPair = ([name, value]: [string, string], index: number): Pair =>
    withheld.includes(index)
      ? { name, value, content: WITHHELD, action: false }
      : { name, value: readHeaderText(value) }
  if (headers.length === 0) return null
  return (
    <div className="rounded-lg border bg-sunken">
      <PairList items={headers} toPair={toPair} />
    </div>
  )
}
