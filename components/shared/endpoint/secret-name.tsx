import { Fingerprint } from 'lucide-react'
import type { ReactNode } from 'react'
import type { SecretView } from '@/lib/contract/secret'

/** Tells secrets apart without looking like a value: the label, if there is one, and the fingerprint. */
export function SecretName({ secret: { label, fingerprint } }: { secret: SecretView }): ReactNode {
  return (
    <span className="inline-flex min-w-0 flex-wrap items-center gap-x-2">
      {label && <span className="font-medium wrap-anywhere">{label}</span>}
      <span
        title="Equal values have the same fingerprint. It is no part of the secret."
        className="inline-flex items-center gap-1 text-xs text-muted"
      >
        <Fingerprint aria-hidden className="size-3.5" />
        Fingerprint <code>{fingerprint}</code>
      </span>
    </span>
  )
}
