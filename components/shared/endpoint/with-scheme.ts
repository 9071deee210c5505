import type { ProviderView } from '@/lib/contract/provider'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { isEncrypted, usesOption } from '@/lib/signatures/scheme/features'

/** Applies an endpoint's custom scheme to its provider, since the scheme decides the secret and the timestamp. */
export function withScheme(provider: ProviderView, options: Record<string, unknown>): ProviderView {
  const scheme = options.scheme as ProviderView['scheme'] | undefined
  if (provider.id !== 'custom' || !provider.secret || !scheme) return provider
  const isPublic = Object.hasOwn(algorithms, scheme.algorithm) && !algorithms[scheme.algorithm].isShared
  return {
    ...provider,
    secret: { ...provider.secret, ...(isPublic && { kind: 'publicKey', label: 'Public key' }) },
    options: provider.options.filter(({ name }) => name === 'privateKey' || usesOption(scheme, name)),
    isEncrypted: isEncrypted(scheme),
    scheme,
    hasTimestamp: scheme.timestamp !== undefined,
    defaultToleranceSeconds: scheme.timestamp?.toleranceSeconds ?? null,
  }
}
