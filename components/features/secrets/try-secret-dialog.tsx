import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { useProvider } from '@/components/api/use-providers'
import { keyKindsOf } from '@/components/shared/endpoint/key-kinds'
import { withScheme } from '@/components/shared/endpoint/with-scheme'
import { Dialog, Loading } from '@/components/ui'
import { RotateDialog } from './rotate-dialog'

interface Props {
  endpointId: string
  incidentId: string | null
  onClose: () => void
}

/** The rotation of an endpoint's main secret, as it is reached from a failure. */
export function TrySecretDialog({ endpointId, incidentId, onClose }: Props): ReactNode {
  const endpoint = useEndpoints().data?.find(({ id }) => id === endpointId)
  const provider = useProvider(endpoint?.provider)
  const [keyKind] = endpoint && provider ? keyKindsOf(withScheme(provider, endpoint.options)) : []
  if (endpoint && keyKind)
    return <RotateDialog endpoint={endpoint} keyKind={keyKind} repairs={{ incidentId }} onClose={onClose} />
  return (
    <Dialog open onOpenChange={onClose} title="Try another secret">
      {provider ? <p>This endpoint no longer checks signatures.</p> : <Loading />}
    </Dialog>
  )
}
