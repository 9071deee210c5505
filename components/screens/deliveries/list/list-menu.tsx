import { Download, Ellipsis, RefreshCw, RotateCw, Trash2, Upload, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { IconButton, Menu, MenuItem } from '@/components/ui'
import { OfferCommand } from '@/components/ui/use-command'
import type { Role } from '@/lib/contract/session'
import type { BulkAction } from './bulk-dialog'

const ITEMS: { action: BulkAction; label: string; icon: LucideIcon; role: Role }[] = [
  { action: 'replay', label: 'Replay this list…', icon: RotateCw, role: 'operator' },
  { action: 'export', label: 'Export this list…', icon: Download, role: 'viewer' },
  { action: 'import', label: 'Import deliveries…', icon: Upload, role: 'operator' },
  { action: 'reverify', label: 'Verify failed deliveries again…', icon: RefreshCw, role: 'operator' },
  { action: 'delete', label: 'Delete this list…', icon: Trash2, role: 'admin' },
]

/** The actions on everything that the filter matches. */
export function ListMenu({ onAction }: { onAction: (action: BulkAction) => void }): ReactNode {
  const { can } = useSession()
  const items = ITEMS.filter(({ role }) => can(role))
  return (
    <>
      <Menu trigger={<IconButton icon={Ellipsis} label="List actions" />}>
        {items.map(({ action, label, icon }) => (
          <MenuItem key={action} icon={icon} danger={action === 'delete'} onSelect={() => onAction(action)}>
            {label}
          </MenuItem>
        ))}
      </Menu>
      {items.map(({ action, label, icon }) => (
        <OfferCommand
          key={action}
          id={`list-${action}`}
          group="List"
          {...{ label, icon }}
          run={() => onAction(action)}
        />
      ))}
    </>
  )
}
