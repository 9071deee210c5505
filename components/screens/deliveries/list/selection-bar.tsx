import { Download, GitCompareArrows, RotateCw, Trash2, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { withQuery } from '@/components/api/client'
import { useSession } from '@/components/api/use-session'
import { Button, ButtonLink, formatCount, IconButton } from '@/components/ui'
import type { BulkAction } from './bulk-dialog'
import type { Checked } from './use-checked'

const ACTIONS = [
  { action: 'replay', label: 'Replay', icon: RotateCw, role: 'operator' },
  { action: 'export', label: 'Export', icon: Download, role: 'viewer' },
  { action: 'delete', label: 'Delete', icon: Trash2, role: 'admin' },
] as const

interface Props {
  checked: Checked
  onAction: (action: BulkAction) => void
}

export function SelectionBar({ checked, onAction }: Props): ReactNode {
  const { can } = useSession()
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
