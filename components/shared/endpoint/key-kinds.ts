import type { ProviderView } from '@/lib/contract/provider'
import type { RotationInput } from '@/lib/contract/secret'

/** One sort of secret that an endpoint of some provider holds. */
export interface KeyKind {
  kind: RotationInput['kind']
  label: string
  hint: string
  form: 'text' | 'publicKey' | 'privateKey'
  /** Whoever issues it, if that is not the user. A generated one would then never match. */
  issuer?: string
}

const TEST_KEY: KeyKind = {
  kind: 'testPrivateKey',
  label: 'Test key pair',
  hint: 'Only the provider can sign with its own key. This pair signs samples and fresh replays: give your app the public half in tests. Whatever it verifies here counts as a sample.',
  form: 'privateKey',
}

export function keyKindsOf(provider: ProviderView): KeyKind[] {
  const { secret, options, name } = provider
  if (!secret) return []
  const isPublic = secret.kind === 'publicKey'
  const main: KeyKind = {
    kind: 'verify',
    label: secret.label,
    hint: secret.hint,
    form: isPublic ? 'publicKey' : 'text',
    issuer: secret.issuer === 'provider' ? name : undefined,
  }
  const extras = options.flatMap(({ name: kind, label, help }): KeyKind[] => {
    if (kind === 'privateKey' && provider.scheme?.encryption)
      return [{ kind, label, hint: help, form: 'privateKey' }]
    if (kind === 'hashIv') return [{ kind, label, hint: help, form: 'text', issuer: main.issuer }]
    return kind === 'verifyToken' || kind === 'apiV3Key' ? [{ kind, label, hint: help, form: 'text' }] : []
  })
  return [main, ...extras, ...(isPublic ? [TEST_KEY] : [])]
}
