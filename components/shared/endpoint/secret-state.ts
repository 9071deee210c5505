import type { EndpointView } from '@/lib/contract/endpoint'
import type { ProviderView } from '@/lib/contract/provider'
import type { SecretView } from '@/lib/contract/secret'

export const isInUse = ({ status }: SecretView): boolean => status === 'active' || status === 'expiring'

export function secretsOf(endpoint: EndpointView, kind: SecretView['kind']): SecretView[] {
  return endpoint.secrets.filter((secret) => secret.kind === kind)
}

/** Whether the endpoint lacks the secret without which no live delivery is valid. */
export function lacksSecret(endpoint: EndpointView, provider: ProviderView | undefined): boolean {
  const secrets = secretsOf(endpoint, 'verify')
  if (!provider?.secret || (provider.secret.hasDefault && secrets.length === 0)) return false
  return !secrets.some(isInUse)
}

/** When the last of these secrets expires. Null if one never does, or there is none. */
export function lastExpiryOf(secrets: SecretView[]): string | null {
  const ends = secrets.map(({ expiresAt }) => expiresAt)
  return ends.includes(null) ? null : (ends.sort().at(-1) ?? null)
}

export type RevokeAdvice = 'unproven' | 'in-use' | 'safe'

/** Whether the sender has moved from an older secret to the newest, going by which of them matched last. */
export function adviseRevoking(older: SecretView, newest: SecretView): RevokeAdvice {
  const olderMatch = older.lastMatchedAt ?? ''
  if (newest.lastMatchedAt && newest.lastMatchedAt > olderMatch) return 'safe'
  return olderMatch > newest.createdAt ? 'in-use' : 'unproven'
}
