import { ListChecks, Trash2 } from 'lucide-react'
import { useSession } from '@/components/api/use-session'
import { openDelivery, openDeliveryId } from '@/components/shared/filter/use-list-url'
import { useCommand } from '@/components/ui/use-command'
import type { Checked } from './use-checked'

/** The keys that tick, clear and delete. Delete takes the ticked rows, or else the open delivery. */
export function useSelectionCommands(
  checked: Checked,
  isOpen: boolean,
  onDelete: (ids: string[]) => void,
): void {
  const { can } = useSession()
  const hasChecked = checked.ids.size > 0
  const group = 'List'

  useCommand({
    id: 'check',
    label: 'Select the open delivery',
    keys: 'x',
    group,
    inPalette: false,
    run: () => checked.toggle(openDeliveryId() ?? ''),
  })
  useCommand({
    id: 'check-all',
    label: 'Select all loaded deliveries',
    keys: 'shift+x',
    group,
    icon: ListChecks,
    run: checked.checkAll,
  })
  useCommand({
    id: 'dismiss',
    label: 'Clear the selection, or close the delivery',
    keys: 'escape',
    group,
    inPalette: false,
    run: () => (hasChecked ? checked.clear() : openDelivery(undefined)),
  })
  useCommand({
    id: 'delete',
    label: hasChecked ? 'Delete the selection…' : 'Delete the open delivery…',
    keys: ['delete', 'backspace'],
    group,
    icon: Trash2,
    // The open delivery has its own Delete entry in the palette.
    inPalette: hasChecked,
    enabled: can('admin') && (hasChecked || isOpen),
    run: () => onDelete(hasChecked ? [...checked.ids] : [openDeliveryId() ?? '']),
  })
}
