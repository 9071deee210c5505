'use client'

import { Wrench } from 'lucide-react'
import type { ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { Button, toast, VERDICT_LOOKS } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { Finding } from '@/lib/contract/diagnosis'

interface Props {
  deliveryId: string
  finding: Finding
  onFixed: () => void
}

export function FixButton({ deliveryId, finding: { code, action }, onFixed }: Props): ReactNode {
  const fix = useAction(
    async () => {
      const { delivery } = await api.post('/deliveries/{id}/fixes', {
        params: { id: deliveryId },
        body: { code },
      })
      onFixed()
      await refresh('/deliveries', '/endpoints')
      toast.success(
        `Endpoint changed. The delivery is now ${VERDICT_LOOKS[delivery.verdict].label.toLowerCase()}.`,
      )
    },
    { toastError: true },
  )
  if (!useSession().can('admin'))
    return <span className="text-muted">An admin can apply this in one click: {action}.</span>
  return (
    <>
      <Button
        size="sm"
        variant="primary"
        icon={Wrench}
        pending={fix.pending}
        onClick={() => fix.run()}
        className="h-auto min-h-7 whitespace-normal"
      >
        {action}
      </Button>
      <span className="text-xs text-muted">Changes the endpoint, then verifies again.</span>
    </>
  )
}
