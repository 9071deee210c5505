import { checkDigest } from './digest'
import type { Fields } from './fields'
import { openGcm } from './gcm'
import { decodeKey, type KeyMaterial } from './key'
import { renderFirst } from './message'
import { readSignatures } from './read-signatures'
import type { Condition, Scheme } from './scheme'
import { signedParts } from './signed-parts'
import { placeholdersOf } from './template'
import { readTimestamp, type Timestamp } from './timestamp'
import { urlsToTry } from './url-variants'
import { failure, findReadingFault, furthest, hasRightBodyDigest, type Verification } from './verification'
import { verifyHttpSignature } from './verify-http-signature'
import { verifyJws } from './verify-jws'

/** Adyen sends one item, or up to six over SOAP. */
export const MAX_ITEMS = 20
const NEWEST_ONLY = [undefined]

function isMet(condition: Condition, fields: Fields): boolean {
  const value = fields.read(condition)
  return condition.equals === undefined ? value !== undefined : value === condition.equals
}

/** Whether the scheme's `when` and `unless` let it judge this request. */
export function applies({ when, unless }: Scheme, fields: Fields): boolean {
  return (!when || isMet(when, fields)) && (!unless || !isMet(unless, fields))
}

/** What carries a signature: each item, or else the request. One past the limit, so that excess shows. */
export function signedUnits(scheme: Scheme, fields: Fields): Fields[] {
  return scheme.items === undefined ? [fields] : fields.items(scheme.items, MAX_ITEMS + 1)
}

interface Reading {
  scheme: Scheme
  fields: Fields
  timestamp: Timestamp | null
  signatures: Buffer[]
  keys: (KeyMaterial | null)[]
}

/** Null if no key gives the signature. */
function matchMessage({ scheme, fields, timestamp, signatures, keys }: Reading): Verification | null {
  for (const url of urlsToTry(scheme, fields.request.url)) {
    // It is replaced together with the secret, so both old values hold during the grace period.
    for (const hashIv of fields.context.secretOptions?.hashIv ?? NEWEST_ONLY) {
      const { parts, missing } = signedParts(scheme, fields, { timestamp: timestamp?.text, url, hashIv })
      if (missing) return failure(scheme, timestamp, 'part_missing', missing.label)
      const message = parts.map(({ bytes }) => bytes)
      const secretIndex = keys.findIndex(
        (key) => key && checkDigest(scheme.algorithm, key, message, signatures),
      )
      if (secretIndex < 0) continue
      if (!hasRightBodyDigest(scheme, fields)) return failure(scheme, timestamp, 'body_digest_mismatch')
      return { scheme, outcome: 'match', fault: null, secretIndex, timestamp, url, hashIv }
    }
  }
  return null
}

function matchTag({ scheme, fields, timestamp, keys }: Reading): Verification | null {
  const opened = openGcm(scheme, fields, keys)
  if (opened.plaintext)
    return { scheme, outcome: 'match', fault: null, secretIndex: opened.keyIndex, timestamp }
  return opened.problem ? failure(scheme, timestamp, 'signature_syntax', opened.problem) : null
}

function verifyUnit(scheme: Scheme, fields: Fields, secrets: string[]): Verification {
  const signatures = readSignatures(scheme, fields)
  const timestamp = readTimestamp(scheme, fields)
  const unread = findReadingFault(scheme, signatures, timestamp)
  if (unread) return failure(scheme, timestamp, unread)
  const { prefixOption } = scheme.signature
  if (prefixOption && !fields.option(prefixOption))
    return failure(scheme, timestamp, 'part_missing', `option:${prefixOption}`)
  const encrypted = scheme.key?.derive?.of
  if (encrypted && renderFirst(encrypted, fields) === null)
    return failure(scheme, timestamp, 'part_missing', placeholdersOf(encrypted[0] ?? '')[0]?.label)

  const keys = secrets.map((secret) => decodeKey(scheme, secret, { fields }))
  const reading = { scheme, fields, timestamp, signatures: signatures.decoded, keys }
  return (
    (scheme.algorithm === 'aes-gcm' ? matchTag(reading) : matchMessage(reading)) ??
    failure(scheme, timestamp, keys.some(Boolean) ? 'signature_mismatch' : 'key_unusable')
  )
}

/**
 * Checks the signature against each secret. The age of the timestamp is for the caller to judge. A JWS is checked
 * asynchronously, and so only by `verifyAny`.
 */
export function verify(scheme: Scheme, fields: Fields, secrets: string[]): Verification {
  if (scheme.jws) throw new TypeError('A JWS is verified by verifyAny.')
  if (scheme.httpSignature) return verifyHttpSignature(scheme, fields, secrets)
  if (scheme.items === undefined) return verifyUnit(scheme, fields, secrets)
  const items = signedUnits(scheme, fields)
  if (items.length > MAX_ITEMS) return failure(scheme, null, 'too_many_items')
  let result = failure(scheme, null, 'signature_missing')
  for (const item of items) {
    result = verifyUnit(scheme, item, secrets)
    if (result.outcome !== 'match') break
  }
  return result
}

/** The result of the scheme that gets furthest with this request. Null if none applies. */
export async function verifyAny(
  schemes: Scheme[],
  fields: Fields,
  secrets: string[],
): Promise<Verification | null> {
  let best: Verification | null = null
  for (const scheme of schemes) {
    if (!applies(scheme, fields)) continue
    const result = scheme.jws ? await verifyJws(scheme, fields, secrets) : verify(scheme, fields, secrets)
    if (result.outcome === 'match') return result
    best = furthest(best, result)
  }
  return best
}
