import type { StoredDelivery } from '@/lib/deliveries/store/load-delivery'
import { parseChecks } from '@/lib/signatures/providers/check'
import { algorithms } from '@/lib/signatures/scheme/algorithm'

function signsWithRealSecret({ setup: { provider, keys } }: StoredDelivery, secretId?: string): boolean {
  if (!provider.scheme || !algorithms[provider.scheme.algorithm].isShared) return false
  return keys.some(({ id, kind, isActive }) => kind === 'verify' && (secretId ? id === secretId : isActive))
}

/** Re-signing vouches for the content. This says why a person must agree to that first, or null. */
export function confirmationReason(stored: StoredDelivery, secretId?: string): string | null {
  const codes = parseChecks(stored.content.checks).map(({ code }) => code)
  if (!codes.includes('signature_valid') && !codes.includes('token_valid'))
    return 'This delivery’s own signature did not verify, so anyone could have sent it.'
  if (codes.includes('test_key') && signsWithRealSecret(stored, secretId))
    return 'Only a test key verified this delivery, and it would be signed with the real secret.'
  return null
}
