'use client'

import { SquarePen } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { Button } from '@/components/ui'
import { useCommand } from '@/components/ui/use-command'
import { ComposeDialog } from './compose-dialog'

export function ComposeButton(props: EndpointProps): ReactNode {
  const canOperate = useSession().can('operator')
  const [isOpen, setOpen] = useState(false)
  const open = () => setOpen(true)
  useCommand({ id: 'compose', label: 'Compose an event…', icon: SquarePen, enabled: canOperate, run: open })
  if (!canOperate) return null
  return (
    <>
      <Button icon={SquarePen} onClick={open}>
        Compose
      </Button>
      {isOpen && <ComposeDialog {...props} onClose={() => setOpen(false)} />}
    </>
  )
}
