'use client'

import { RotateCw } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useEndpoint } from '@/components/api/use-endpoints'
import { useProvider } from '@/components/api/use-providers'
import { useSession } from '@/components/api/use-session'
import { withScheme } from '@/components/shared/endpoint/with-scheme'
import { Button, toast } from '@/components/ui'
import { useCommand } from '@/components/ui/use-command'
import type { DeliveryView } from '@/lib/contract/delivery'
import { summariseAttempt } from './attempt-result'
import { ReplayDialog } from './replay-dialog'
import { sendReplay, defaultSigning } from './send-replay'

/** The button, its dialog and its shortcuts. A viewer gets none. */
export function ReplayButton({ delivery }: { delivery: DeliveryView }): ReactNode {
  const canOperate = useSession().can('operator')
  const endpoint = useEndpoint(delivery.endpointId).data
  const listed = useProvider(endpoint?.provider)
  const provider = listed && endpoint && withScheme(listed, endpoint.options)
  const [openFor, setOpenFor] = useState<string | null>(null)
  const open = () => setOpenFor(delivery.id)

  async function replayAtOnce(): Promise<void> {
    const url = endpoint?.lastReplayUrl
    if (!url) return open()
    const attempt = await sendReplay(delivery.id, {
      url,
      signing: defaultSigning(delivery, endpoint, provider),
    })
    toast[attempt.acknowledged ? 'success' : 'error'](
      `Replayed to ${attempt.url}. ${summariseAttempt(attempt)}`,
    )
  }
  const command = { group: 'Delivery', icon: RotateCw, enabled: canOperate }
  useCommand({ ...command, id: 'replay', label: 'Replay…', keys: 'r', run: open })
  useCommand({
    ...command,
    id: 'replay-again',
    label: 'Replay to the last target',
    keys: 'shift+r',
    run: () => replayAtOnce().catch(toast.error),
  })

  if (!canOperate) return null
  return (
    <>
      <Button size="sm" icon={RotateCw} onClick={open}>
        Replay
      </Button>
      {openFor === delivery.id && endpoint && provider && (
        <ReplayDialog {...{ delivery, endpoint, provider }} onClose={() => setOpenFor(null)} />
      )}
    </>
  )
}
