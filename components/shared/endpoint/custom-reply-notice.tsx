import { MessageSquareWarning } from 'lucide-react'
import type { ReactNode } from 'react'
import { updateEndpoint } from '@/components/api/update-endpoint'
import { useSession } from '@/components/api/use-session'
import { Button, Callout, formatDuration } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { EndpointView } from '@/lib/contract/endpoint'

export function CustomReplyNotice({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const { can } = useSession()
  const turnOff = useAction(() => updateEndpoint(endpoint.id, { customReply: null }), { toastError: true })
  const reply = endpoint.customReply
  if (!reply) return null
  const action = can('admin') && (
    <Button size="sm" pending={turnOff.pending} onClick={() => turnOff.run()}>
      Turn off
    </Button>
  )
  return (
    <Callout tone="warn" icon={MessageSquareWarning} action={action}>
      <strong className="font-semibold">Custom reply is on.</strong> {endpoint.name} answers {reply.status}
      {reply.delayMs > 0 && ` after ${formatDuration(reply.delayMs)}`}, in place of its usual reply.
    </Callout>
  )
}
