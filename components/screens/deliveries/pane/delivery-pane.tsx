'use client'

import clsx from 'clsx'
import { SearchX } from 'lucide-react'
import type { ReactNode } from 'react'
import { useDelivery } from '@/components/api/use-delivery'
import { EmptyState, Loaded } from '@/components/ui'
import { CommandsEnabled } from '@/components/ui/use-command'
import { CloseButton, PaneHeader } from './pane-header'
import { PaneTabs } from './pane-tabs'

interface Props {
  id: string
  /** Asks to show another delivery, such as an earlier attempt. */
  onSelect: (id: string) => void
  onClose: () => void
}

export function DeliveryPane({ id, onSelect, onClose }: Props): ReactNode {
  // The last delivery stays while the next loads, so that moving through the list does not flash.
  const resource = useDelivery(id, { keepPreviousData: true })
  const isCurrent = resource.data?.id === id
  const isGone = resource.error?.status === 404
  const delivery = isGone || (resource.error && !isCurrent) ? undefined : resource.data
  return (
    <div
      aria-busy={!isCurrent && !resource.error}
      className={clsx(
        '@container flex h-full min-h-0 min-w-0 flex-col overflow-y-auto bg-surface',
        delivery && !isCurrent && 'pointer-events-none opacity-50 transition-opacity delay-300',
      )}
    >
      {delivery ? (
        <CommandsEnabled value={isCurrent}>
          <PaneHeader delivery={delivery} onClose={onClose} />
          <PaneTabs delivery={delivery} onSelect={onSelect} />
        </CommandsEnabled>
      ) : (
        <>
          <div className="self-end px-2.5 pt-3">
            <CloseButton onClose={onClose} />
          </div>
          {isGone ? (
            <EmptyState icon={SearchX} title="This delivery is not here">
              It was deleted, or the link is wrong.
            </EmptyState>
          ) : (
            <Loaded resource={{ error: resource.error, mutate: resource.mutate }}>{() => null}</Loaded>
          )}
        </>
      )}
    </div>
  )
}
