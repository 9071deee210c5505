import { KeyRound } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { RotateDialog } from '../secrets/rotate-dialog'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { keyKindsOf, type KeyKind } from '@/components/shared/endpoint/key-kinds'
import { isInUse, lacksSecret, secretsOf } from '@/components/shared/endpoint/secret-state'
import { Button, Callout } from '@/components/ui'

/** Names each secret that the endpoint still needs, and takes it on the spot. */
export function MissingKeys({ endpoint, provider }: EndpointProps): ReactNode {
  const [adding, setAdding] = useState<KeyKind>()
  const isAdmin = useSession().can('admin')
  const missing = keyKindsOf(provider).filter(({ kind }) =>
    kind === 'verify'
      ? lacksSecret(endpoint, provider)
      : kind !== 'testPrivateKey' && !secretsOf(endpoint, kind).some(isInUse),
  )
  return (
    <>
      {missing.map((keyKind) => (
        <Callout
          key={keyKind.kind}
          tone="warn"
          icon={KeyRound}
          title={`Still needed: ${keyKind.label}`}
          action={
            isAdmin && (
              <Button size="sm" aria-label={`Add ${keyKind.label}`} onClick={() => setAdding(keyKind)}>
                Add
              </Button>
            )
          }
        >
          {keyKind.hint}
        </Callout>
      ))}
      {adding && (
        <RotateDialog
          endpointId={endpoint.id}
          keyKind={adding}
          isRotation={false}
          onClose={() => setAdding(undefined)}
        />
      )}
    </>
  )
}
