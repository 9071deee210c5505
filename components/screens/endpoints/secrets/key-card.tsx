import { Plus, RotateCw } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { RotateDialog } from '@/components/features/secrets/rotate-dialog'
import type { KeyKind } from '@/components/shared/endpoint/key-kinds'
import { isInUse, secretsOf } from '@/components/shared/endpoint/secret-state'
import { Button, Card, formatCount } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'
import { SecretRow } from './secret-row'

interface Props {
  endpoint: EndpointView
  keyKind: KeyKind
  /** The provider's published key applies while none is set. */
  isBuiltIn: boolean
}

/** An endpoint's secrets of one kind. */
export function KeyCard({ endpoint, keyKind, isBuiltIn }: Props): ReactNode {
  const [isAdding, setAdding] = useState(false)
  const secrets = secretsOf(endpoint, keyKind.kind)
  const inUse = secrets.filter(isInUse)
  const retired = secrets.filter((secret) => !isInUse(secret))
  const isRotation = inUse.length > 0

  const add = useSession().can('admin') && (
    <Button
      variant={keyKind.kind === 'verify' && !isBuiltIn ? 'primary' : 'secondary'}
      icon={isRotation ? RotateCw : Plus}
      aria-label={`${isRotation ? 'Rotate' : 'Add'} ${keyKind.label}`}
      onClick={() => setAdding(true)}
    >
      {isRotation ? 'Rotate' : 'Add'}
    </Button>
  )
  const rows = (some: typeof secrets) => (
    <ul className="divide-y">
      {some.map((secret) => (
        <SecretRow key={secret.id} endpointId={endpoint.id} secret={secret} inUse={inUse} />
      ))}
    </ul>
  )
  return (
    <Card flush title={keyKind.label} description={keyKind.hint} actions={add}>
      {isRotation ? (
        rows(inUse)
      ) : (
        <p className="px-4 py-3 text-muted">
          {retired.length > 0 ? 'None is active.' : isBuiltIn ? 'The built-in key is in use.' : 'None yet.'}
        </p>
      )}
      {retired.length > 0 && (
        <details className="border-t">
          <summary className="px-4 py-2 text-muted -outline-offset-2 hover:text-fg">
            {formatCount(retired.length)} retired, kept to explain and open old deliveries
          </summary>
          {rows(retired)}
        </details>
      )}
      {isAdding && <RotateDialog endpoint={endpoint} keyKind={keyKind} onClose={() => setAdding(false)} />}
    </Card>
  )
}
