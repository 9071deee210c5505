'use client'

import {
  ClipboardList,
  Copy,
  Ellipsis,
  Forward,
  GitCompareArrows,
  Hash,
  Link,
  ShieldCheck,
  Trash2,
} from 'lucide-react'
import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { api, withQuery } from '@/components/api/client'
import { type BodySource, loadBodyText } from '@/components/api/load-body'
import { refresh } from '@/components/api/use-api'
import { useEndpoint } from '@/components/api/use-endpoints'
import { useSession } from '@/components/api/use-session'
import { useVerifyAgain } from '@/components/api/use-verify-again'
import { copyReport } from '@/components/features/diagnosis/copy-report'
import { ConfirmDialog, copyText, IconButton, Menu, MenuItem, MenuSeparator, toast } from '@/components/ui'
import { OfferCommand, type Command } from '@/components/ui/use-command'
import type { DeliveryView } from '@/lib/contract/delivery'

interface Props {
  delivery: DeliveryView
  onDeleted: () => void
  /** Further buttons, placed before the menu. */
  children?: ReactNode
}

type DeliveryCommand = Command & { keys?: string; danger?: boolean }

async function copyBody(delivery: BodySource): Promise<void> {
  try {
    const { text, layer } = await loadBodyText(delivery)
    if (text === null)
      toast.error('This body is not plain text, so a copy would change it. Download it instead.')
    else await copyText(text, layer ? `the ${layer} body` : 'the body')
  } catch (error) {
    toast.error(error)
  }
}

function toItem({ id, label, icon, keys, danger, run }: DeliveryCommand): ReactNode {
  return (
    <MenuItem key={id} icon={icon} keys={keys} danger={danger} onSelect={run}>
      {label}
    </MenuItem>
  )
}

/** What can be done with a delivery: each as a menu item, a shortcut and an entry in the palette. */
export function DeliveryActions({ delivery, onDeleted, children }: Props): ReactNode {
  const { id, eventId, verdict } = delivery
  const router = useRouter()
  const canOperate = useSession().can('operator')
  const forwards = !!useEndpoint(delivery.endpointId).data?.forward
  const verifyAgain = useVerifyAgain(delivery)
  const [isDeleting, setDeleting] = useState(false)
  const link = () =>
    location.origin + withQuery('/', { delivery: id, tab: new URLSearchParams(location.search).get('tab') })

  // prettier-ignore
  const groups: DeliveryCommand[][] = [
    [
      { id: 'body', label: 'Copy body', icon: Copy, keys: 'c', run: () => copyBody(delivery) },
      { id: 'event', label: 'Copy event id', icon: Hash, keys: 'i', enabled: !!eventId, run: () => copyText(eventId ?? '', 'the event id') },
      { id: 'link', label: 'Copy link', icon: Link, keys: 'shift+i', run: () => copyText(link(), 'the link') },
      { id: 'report', label: 'Copy report for support', icon: ClipboardList, run: () => copyReport(delivery) },
    ],
    [
      { id: 'compare', label: 'Compare with…', icon: GitCompareArrows, run: () => router.push(withQuery('/compare', { a: id })) },
      { id: 'verify', label: 'Verify again', icon: ShieldCheck, keys: 'v', enabled: canOperate, run: () => verifyAgain.run(false) },
      { id: 'rescue', label: 'Verify again, and forward if valid', icon: Forward, enabled: canOperate && forwards && verdict !== 'valid', run: () => verifyAgain.run(true) },
    ],
    [{ id: 'delete', label: 'Delete delivery…', icon: Trash2, danger: true, enabled: canOperate, run: () => setDeleting(true) }],
  ]
  const offered = groups
    .map((group) => group.filter(({ enabled = true }) => enabled))
    .filter((group) => group.length > 0)

  const remove = async () => {
    await api.delete('/deliveries/{id}', { params: { id } })
    onDeleted()
    toast.success('Delivery deleted')
    void refresh('/deliveries')
  }
  return (
    <>
      {offered.flat().map((command) => (
        <OfferCommand key={command.id} {...command} id={`delivery-${command.id}`} group="Delivery" />
      ))}
      {children}
      <Menu trigger={<IconButton icon={Ellipsis} label="More actions" />}>
        {offered.flatMap((group, index) => [
          index > 0 && <MenuSeparator key={index} />,
          ...group.map(toItem),
        ])}
      </Menu>
      <ConfirmDialog
        open={isDeleting}
        onOpenChange={setDeleting}
        title="Delete this delivery?"
        description="Its headers and body are removed for good. If its event was accepted, a repeat of it is still marked as a duplicate."
        confirmLabel="Delete delivery"
        onConfirm={remove}
      />
    </>
  )
}
