import type { Scheme } from '@/lib/signatures/scheme/scheme'
import type { Retries } from '../retries'

/** Standard Webhooks v1. Svix sends the same under `svix-*` names. */
export function standardScheme(family: 'webhook' | 'svix'): Scheme {
  return {
    algorithm: 'hmac-sha256',
    key: { encoding: 'base64', prefix: 'whsec_' },
    signature: { header: `${family}-signature`, prefix: 'v1,', separator: ' ', encoding: 'base64' },
    timestamp: { header: `${family}-timestamp`, unit: 's', toleranceSeconds: 300 },
    message: `{header:${family}-id}.{timestamp}.{body}`,
  }
}

/** Standard Webhooks v1a. The prefix is required: without it, the key would pass as a shared secret. */
export function standardEd25519Scheme(family: 'webhook' | 'svix'): Scheme {
  const v1 = standardScheme(family)
  return {
    ...v1,
    algorithm: 'ed25519',
    key: { encoding: 'base64', prefix: 'whpk_', withoutPrefix: 'refuse' },
    signature: { ...v1.signature, prefix: 'v1a,' },
  }
}

/** Svix's SDK reads `webhook-*` only where `svix-*` is absent. That keeps the id in use a signed one. */
export const unlessSvix = (scheme: Scheme): Scheme => ({ ...scheme, unless: { header: 'svix-id' } })

export const SVIX_EVENT_ID = ['{header:svix-id}', '{header:webhook-id}']

export const WHSEC_SHAPE = { pattern: /^(whsec|whpk)_/, text: 'starts with whsec_' }

export const SVIX_RETRIES: Retries = {
  certainty: 'known',
  seconds: [5, 300, 1800, 7200, 18_000, 36_000, 36_000],
  renewsTimestamp: true,
  text: 'After 5 s, then 5 and 30 min, then 2, 5, 10 and 10 h.',
}
