import { Pin, PinOff } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { deliveriesUrl, type ListFilter } from '@/components/shared/filter/list-query'
import { pinFilter, unpinFilter, usePinnedFilters } from '@/components/shared/filter/pinned-filters'
import { Button, Dialog, Field, IconButton, Input } from '@/components/ui'
import { useCommand } from '@/components/ui/use-command'

/** Keeps the filter in the sidebar under a name. An endpoint alone is there already. */
export function PinButton({ filter }: { filter: ListFilter }): ReactNode {
  const href = deliveriesUrl(filter)
  const isPinned = usePinnedFilters().some((pinned) => pinned.href === href)
  const [name, setName] = useState<string>()
  const canPin = Object.keys(filter).some((key) => key !== 'endpointId')
  const action = isPinned
    ? { label: 'Unpin this filter', icon: PinOff, run: () => unpinFilter(href) }
    : { label: 'Pin this filter', icon: Pin, run: () => setName(filter.q ?? '') }
  useCommand({ ...action, id: 'pin', group: 'List', enabled: canPin })
  if (!canPin) return null

  const close = () => setName(undefined)
  return (
    <>
      <IconButton icon={action.icon} label={action.label} onClick={action.run} />
      <Dialog
        open={name !== undefined}
        onOpenChange={close}
        size="sm"
        title="Pin this filter"
        description="It stays in the sidebar of this browser."
        onSubmit={() => {
          pinFilter({ name: name?.trim() || 'Filter', href })
          close()
        }}
        footer={
          <>
            <Button onClick={close}>Cancel</Button>
            <Button type="submit" variant="primary">
              Pin
            </Button>
          </>
        }
      >
        <Field label="Name">
          <Input
            required
            maxLength={60}
            value={name ?? ''}
            onChange={({ target }) => setName(target.value)}
          />
        </Field>
      </Dialog>
    </>
  )
}
