import type { Check } from '../providers/check'
import { clip } from '../providers/clip'
import type { Provider } from '../providers/provider'
import { algorithms } from '../scheme/algorithm'
import { coverageOf } from '../scheme/coverage'
import type { Fields } from '../scheme/fields'
import { coversBody } from '../scheme/http-signature'
import type { Scheme } from '../scheme/scheme'
import { describeSource } from '../scheme/source'
import type { Verification } from '../scheme/verification'
import { MAX_ITEMS } from '../scheme/verify'
import { partlySignedChecks } from './unsigned-fields'

const KEY_NAMES: Record<string, string> = { ed25519: 'Ed25519', ecdsa: 'elliptic-curve' }

/** Completes "which needs …". */
export function describeKeyNeed({ algorithm, key, jws, httpSignature }: Scheme): string {
  const { isShared, family } = algorithms[algorithm]
  if (httpSignature) return 'a public key, or a shared secret in base64'
  if (jws?.chain) return 'a root certificate'
  if (family === 'gcm') return `a key of 16, 24 or 32 bytes, as ${key?.encoding ?? 'text'}`
  if (key?.derive?.by === 'des-ede3-cbc') return `a key of 24 bytes, as ${key.encoding}`
  if (!isShared) {
    const type = KEY_NAMES[family] ?? 'RSA'
    return `an ${type} public key${key?.withoutPrefix === 'refuse' ? ` that starts with ${key.prefix}` : ''}${jws ? ', or a JWKS with the token’s kid' : ''}`
  }
  if (!key || key.encoding === 'text') return 'a shared secret'
  return `a shared secret in ${key.encoding}${key.prefix ? `, after ${key.prefix}` : ''}`
}

export function signatureCheck({ scheme, fault, detail, timestamp }: Verification): Check {
  const { label, signatureBytes, family } = algorithms[scheme.algorithm]
  switch (fault) {
    case null:
      return { code: family === 'token' ? 'token_valid' : 'signature_valid' }
    case 'signature_mismatch':
      return { code: family === 'token' ? 'token_mismatch' : fault }
    case 'signature_missing':
      return { code: fault, place: describeSource(scheme.signature) }
    case 'signature_prefix': {
      const { prefix = '', prefixOption } = scheme.signature
      return { code: fault, needed: prefixOption ? `<${prefixOption}>${prefix}` : prefix }
    }
    case 'signature_syntax':
    case 'claim_mismatch':
    case 'chain_untrusted':
      return { code: fault, problem: clip(detail ?? '') }
    case 'signature_encoding':
      return { code: fault, needed: scheme.signature.encoding }
    case 'signature_length':
      return { code: fault, needed: `${label}, which gives ${signatureBytes} bytes` }
    case 'timestamp_missing': {
      const { entry, ...source } = scheme.timestamp ?? {}
      return {
        code: fault,
        place: entry ? `entry ${entry} of the ${describeSource(scheme.signature)}` : describeSource(source),
      }
    }
    case 'timestamp_unreadable':
      return { code: fault, found: clip(timestamp?.text ?? '', 40) }
    case 'part_missing':
      return { code: fault, placeholder: clip(detail ?? '') }
    case 'too_many_items':
      return { code: fault, limit: MAX_ITEMS }
    case 'key_unusable':
      return { code: fault, needed: describeKeyNeed(scheme) }
    case 'body_digest_mismatch':
      return { code: fault, place: detail ?? describeSource(scheme.bodyDigest ?? {}) }
  }
}

/** The endpoint's own tolerance comes first, then the times that the signature names, then the scheme's. */
export function toleranceOf(
  { scheme, timestamp, validity }: Verification,
  own: number | null,
  atMs: number,
): number | null {
  const signedAtMs = timestamp?.ms ?? atMs
  const isFuture = atMs < signedAtMs
  if (isFuture && scheme.timestamp?.allowsFuture) return null
  const limitMs = isFuture ? validity?.fromMs : validity?.untilMs
  if (own !== null || !validity || limitMs === undefined)
    return own ?? scheme.timestamp?.toleranceSeconds ?? null
  return Math.max(isFuture ? signedAtMs - limitMs : limitMs - signedAtMs, 0) / 1000 + validity.leewaySeconds
}

export function timestampCheck(ageMs: number, toleranceSeconds: number | null): Check {
  const isStale = toleranceSeconds !== null && Math.abs(ageMs) > toleranceSeconds * 1000
  // Rounded away from the tolerance, so that the figure never contradicts the outcome.
  const round = isStale ? Math.ceil : Math.floor
  const ageSeconds = Math.sign(ageMs) * round(Math.abs(ageMs) / 1000)
  if (toleranceSeconds === null) return { code: 'timestamp_unjudged', ageSeconds }
  return { code: isStale ? 'timestamp_stale' : 'timestamp_fresh', ageSeconds, toleranceSeconds }
}

/** Says what a right signature does not vouch for. */
export function coverageChecks(
  provider: Provider,
  { scheme, httpSignature }: Verification,
  fields: Fields,
): Check[] {
  if (scheme.algorithm === 'token') return [{ code: 'token_only' }]
  const { body, timestamp } = coverageOf(scheme)
  const checks: Check[] = scheme.timestamp && !timestamp ? [{ code: 'timestamp_not_signed' }] : []
  const isInQuery = scheme.fields?.from === 'query' && fields.request.body.length === 0
  if (httpSignature ? !coversBody(httpSignature) : body === 'none' && !isInQuery)
    checks.push({ code: 'body_not_signed' })
  if (body === 'part') checks.push(...partlySignedChecks(provider, scheme, fields))
  return checks
}
