import type { Check } from '../providers/check'
import { clip } from '../providers/clip'
import { algorithms } from '../scheme/algorithm'
import { coverageOf } from '../scheme/coverage'
import type { Scheme } from '../scheme/scheme'
import { describeSource } from '../scheme/source'
import { placeholdersOf } from '../scheme/template'
import { MAX_ITEMS, type Verification } from '../scheme/verify'

const KEY_NAMES: Record<string, string> = { ed25519: 'Ed25519', ecdsa: 'elliptic-curve' }

/** Completes "which needs …". */
export function describeKeyNeed({ algorithm, key }: Scheme): string {
  const { isShared, family } = algorithms[algorithm]
  if (!isShared) {
    const type = KEY_NAMES[family] ?? 'RSA'
    return `an ${type} public key${key?.withoutPrefix === 'refuse' ? ` that starts with ${key.prefix}` : ''}`
  }
  if (!key || key.encoding === 'text') return 'a shared secret'
  return `a shared secret in ${key.encoding}${key.prefix ? `, after ${key.prefix}` : ''}`
}

export function signatureCheck({ scheme, fault, missingPart, timestamp }: Verification): Check {
  const { label, signatureBytes, family } = algorithms[scheme.algorithm]
  switch (fault) {
    case null:
      return { code: family === 'token' ? 'token_valid' : 'signature_valid' }
    case 'signature_mismatch':
      return { code: family === 'token' ? 'token_mismatch' : fault }
    case 'signature_missing':
      return { code: fault, place: describeSource(scheme.signature) }
    case 'signature_prefix':
      return { code: fault, needed: scheme.signature.prefix ?? '' }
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
      return { code: fault, placeholder: missingPart ?? '' }
    case 'too_many_items':
      return { code: fault, limit: MAX_ITEMS }
    case 'key_unusable':
      return { code: fault, needed: describeKeyNeed(scheme) }
    case 'body_digest_mismatch':
      return { code: fault, place: describeSource(scheme.bodyDigest ?? {}) }
  }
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
export function coverageChecks(scheme: Scheme): Check[] {
  if (scheme.algorithm === 'token') return [{ code: 'token_only' }]
  const { body, timestamp } = coverageOf(scheme)
  const checks: Check[] = scheme.timestamp && !timestamp ? [{ code: 'timestamp_not_signed' }] : []
  if (body === 'none') checks.push({ code: 'body_not_signed' })
  if (body === 'part') {
    const signed = placeholdersOf(scheme.message).filter(({ field }) => field === 'json' || field === 'form')
    checks.push({ code: 'body_partly_signed', fields: signed.map(({ name }) => name).join(', ') })
  }
  return checks
}
