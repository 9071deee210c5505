import type { VerifyInput } from '@/lib/contract/verify'
import { settleOptions } from '@/lib/endpoints/settle-settings'
import { secretsInOptions } from '@/lib/endpoints/store-secret'
import { buildSetup, type SigningSetup } from '@/lib/signatures/judge/signing-setup'
import { findProvider, resolveProvider } from '@/lib/signatures/providers/registry'

type Given = Pick<VerifyInput, 'provider' | 'secret' | 'options' | 'toleranceSeconds'>

/** A set-up for one request. A secret that cannot be used is not refused: that is for a finding to say. */
export function setupFor({ provider: id, secret, options: given, toleranceSeconds }: Given): SigningSetup {
  const { choices = [], textOptions = [] } = findProvider(id) ?? {}
  // The request may turn out to be another provider's, so that one's options are no error.
  const known = [
    ...(id === 'custom' ? ['scheme'] : []),
    ...[...choices, ...textOptions].map(({ name }) => name),
  ]
  const own = Object.fromEntries(Object.entries(given ?? {}).filter(([name]) => known.includes(name)))
  const options = settleOptions(id, own)
  const keys = secretsInOptions(resolveProvider(id, options), own)
  return buildSetup(
    id,
    options,
    secret ? [{ kind: 'verify', value: secret }, ...keys] : keys,
    toleranceSeconds,
  )
}
