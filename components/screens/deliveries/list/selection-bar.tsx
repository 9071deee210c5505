import { Download, Forward, GitCompareArrows, RotateCw, Trash2, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { withQuery } from '@/components/api/client'
import { useForwardNow } from '@/components/api/use-forward-now'
import { useSession } from '@/components/api/use-session'
import { Button, ButtonLink, formatCount, IconButton } from '@/components/ui'
import type { DeliverySummary } from '@/lib/contract/delivery'
import { isNotAtApp } from './app-cell'
import type { BulkAction } from './bulk-dialog'
import type { Checked } from './use-checked'

const ACTIONS = [
  { action: 'replay', label: 'Replay', icon: RotateCw, role: 'operator' },
  { action: 'export', label: 'Export', icon: Download, role: 'viewer' },
  { action: 'delete', label: 'Delete', icon: Trash2, role: 'admin' },
] as const

interface Props {
  checked: Checked
  rows: DeliverySummary[] | undefined
  onAction: (action: BulkAction) => void
}

export function SelectionBar({ checked, rows = [], onAction }: Props): ReactNode {
  const { can } = useSession()
  const forwardNow = useForwardNow()
  const unsent = rows.filter((row) => checked.ids.has(row.id) && isNotAtApp(row)).map(({ id }) => id)
  const [a, b] = [...checked.ids].sort()
  if (!a) return null
  return (
    <div
      role="group"
      aria-label="Selection"
      className="flex flex-wrap items-center gap-1.5 border-t bg-sunken p-2"
    >
      <IconButton icon={X} label="Clear the selection" keys="escape" onClick={checked.clear} />
      <span role="status" className="grow font-medium tabular-nums">
        {formatCount(checked.ids.size)} selected
      </span>
      <div className="flex flex-wrap gap-1.5">
        {unsent.length > 0 && can('operator') && (
          <Button
            size="sm"
            variant="primary"
            icon={Forward}
            pending={forwardNow.pending}
            onClick={() => forwardNow.run(unsent).then(checked.clear)}
          >
            Forward {formatCount(unsent.length)} now
          </Button>
        )}
        {checked.ids.size === 2 && (
          <ButtonLink size="sm" icon={GitCompareArrows} href={withQuery('/compare', { a, b })}>
            Compare
          </ButtonLink>
        )}
        {ACTIONS.filter(({ role }) => can(role)).map(({ action, label, icon }) => (
          <Button key={action} size="sm" icon={icon} onClick={() => onAction(action)}>
            {label}
          </Button>
        ))}
      </div>
    </div>
  )
}
