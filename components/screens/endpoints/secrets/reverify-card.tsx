import { RefreshCw } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { ReverifyDialog } from '@/components/shared/endpoint/reverify-dialog'
import { Button, Card } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'

export function ReverifyCard({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const [isAsking, setAsking] = useState(false)
  if (!useSession().can('operator') || endpoint.provider === 'none') return null
  return (
    <>
      <Card
        title="Corrected a secret or a setting?"
        description="Deliveries that failed before can turn valid now."
        actions={
          <Button icon={RefreshCw} onClick={() => setAsking(true)}>
            Verify failed deliveries again
          </Button>
        }
      />
      {isAsking && <ReverifyDialog endpointId={endpoint.id} onClose={() => setAsking(false)} />}
    </>
  )
}
