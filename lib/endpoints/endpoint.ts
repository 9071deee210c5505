import { type AddressRange, parseRange } from '@/lib/address-list'
import type { EndpointSettings } from '@/lib/contract/endpoint'
import type { SecretView } from '@/lib/contract/secret'
import type { Key, SigningSetup } from '@/lib/signatures/judge/judge'
import type { Provider } from '@/lib/signatures/providers/provider'
import { resolveProvider } from '@/lib/signatures/providers/registry'

export interface Secret extends Omit<Key, 'isActive'> {
  label: string | null
  /** When the value was last entered. */
  createdAtMs: number
  expiresAtMs: number | null
  revokedAtMs: number | null
}

export interface Endpoint {
  id: string
  slug: string
  createdAtMs: number
  settings: EndpointSettings
  /** With the options applied. */
  provider: Provider
  allowedRanges: AddressRange[]
  /** Decrypted, newest first, retired ones included. */
  secrets: Secret[]
  /** HOOKPROOF_TOKEN, which is masked in a delivery wherever it stands. */
  serverToken: string | null
}

/** The settings, with what follows from them. */
export function withSettings(
  endpoint: Omit<Endpoint, 'settings' | 'provider' | 'allowedRanges'>,
  settings: EndpointSettings,
): Endpoint {
  const allowedRanges = settings.allowedIps.map(parseRange).filter((range) => range !== null)
  return {
    ...endpoint,
    settings,
    provider: resolveProvider(settings.provider, settings.options),
    allowedRanges,
  }
}

export function statusOf({ expiresAtMs, revokedAtMs }: Secret, nowMs: number): SecretView['status'] {
  if (revokedAtMs !== null) return 'revoked'
  if (expiresAtMs === null) return 'active'
  return expiresAtMs > nowMs ? 'expiring' : 'expired'
}

export const isUsable = (secret: Secret, nowMs: number): boolean =>
  ['active', 'expiring'].includes(statusOf(secret, nowMs))

/** The endpoint as lib/signatures takes it, with the secrets that are active now. */
export function setupOf({ provider, settings, secrets }: Endpoint, isSample = false): SigningSetup {
  const nowMs = Date.now()
  return {
    provider,
    options: settings.options,
    toleranceSeconds: settings.toleranceSeconds,
    keys: secrets.map((secret) => ({
      id: secret.id,
      kind: secret.kind,
      value: secret.value,
      isActive: isUsable(secret, nowMs),
    })),
    isSample,
  }
}
