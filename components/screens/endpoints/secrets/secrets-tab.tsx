import type { ReactNode } from 'react'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { keyKindsOf } from '@/components/shared/endpoint/key-kinds'
import { KeyCard } from './key-card'
import { ReverifyCard } from './reverify-card'
import { UndoNotice } from './undo-notice'

export function SecretsTab({ endpoint, provider }: EndpointProps): ReactNode {
  return (
    <div className="flex flex-col gap-4">
      <UndoNotice endpoint={endpoint} />
      {keyKindsOf(provider).map((keyKind) => (
        <KeyCard
          key={keyKind.kind}
          endpoint={endpoint}
          keyKind={keyKind}
          isBuiltIn={keyKind.kind === 'verify' && !!provider.secret?.hasDefault}
        />
      ))}
      <ReverifyCard endpoint={endpoint} />
    </div>
  )
}
