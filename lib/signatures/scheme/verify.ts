import { checkDigest, hashBody } from './digest'
import { decode } from './encoding'
import type { Fields } from './fields'
import { decodeKey } from './key'
import { buildMessage } from './message'
import { readSignatures, type Signatures } from './read-signatures'
import type { Scheme } from './scheme'
import { readTimestamp, type Timestamp } from './timestamp'
import { urlVariants } from './url-variants'

/** Adyen sends one item, or up to six over SOAP. */
export const MAX_ITEMS = 20

export type Fault =
  | `signature_${NonNullable<Signatures['problem']>}`
  | 'signature_missing'
  | 'timestamp_missing'
  | 'timestamp_unreadable'
  | 'part_missing'
  | 'too_many_items'
  | 'key_unusable'
  | 'signature_mismatch'
  | 'body_digest_mismatch'

export interface Verification {
  scheme: Scheme
  outcome: 'unsigned' | 'malformed' | 'mismatch' | 'match'
  fault: Fault | null
  /** The placeholder that has no value, for `part_missing`. */
  missingPart?: string
  /** Which of the secrets matched; -1 if none. */
  secretIndex: number
  timestamp: Timestamp | null
  /** The spelling of the URL that was signed, if the signature matched. */
  url?: string
}

const RANK = { unsigned: 0, malformed: 1, mismatch: 2, match: 3 }

/** Whether the scheme's `when` and `unless` let it judge this request. */
export function applies({ when, unless }: Scheme, fields: Fields): boolean {
  return (!when || fields.read(when) !== undefined) && (!unless || fields.read(unless) === undefined)
}

/** What carries a signature: each item, or else the request. One past the limit, so that excess shows. */
export function signedUnits(scheme: Scheme, fields: Fields): Fields[] {
  return scheme.items === undefined ? [fields] : fields.items(scheme.items, MAX_ITEMS + 1)
}

function hasRightBodyDigest({ bodyDigest }: Scheme, fields: Fields): boolean {
  if (!bodyDigest) return true
  const claimed = decode(fields.read(bodyDigest) ?? '', bodyDigest.encoding)
  return claimed?.equals(hashBody(fields.request.body, bodyDigest.hash)) ?? false
}

function verifyUnit(scheme: Scheme, fields: Fields, secrets: string[]): Verification {
  const { isPresent, problem, decoded } = readSignatures(scheme, fields)
  const timestamp = readTimestamp(scheme, fields)
  const fail = (outcome: Verification['outcome'], fault: Fault): Verification => ({
    scheme,
    outcome,
    fault,
    secretIndex: -1,
    timestamp,
  })
  if (!isPresent) return fail('unsigned', 'signature_missing')
  if (problem) return fail('malformed', `signature_${problem}`)
  if (scheme.timestamp && !timestamp) return fail('malformed', 'timestamp_missing')
  if (timestamp?.ms === null) return fail('malformed', 'timestamp_unreadable')

  const keys = secrets.map((secret) => decodeKey(scheme, secret))
  for (const url of scheme.urlVariants ? urlVariants(fields.request.url) : [fields.request.url]) {
    const { parts, missing } = buildMessage(scheme.message, fields, { timestamp: timestamp?.text, url })
    if (missing) return { ...fail('malformed', 'part_missing'), missingPart: missing.label }
    const message = parts.map(({ bytes }) => bytes)
    const secretIndex = keys.findIndex((key) => key && checkDigest(scheme.algorithm, key, message, decoded))
    if (secretIndex < 0) continue
    if (!hasRightBodyDigest(scheme, fields)) return fail('mismatch', 'body_digest_mismatch')
    return { scheme, outcome: 'match', fault: null, secretIndex, timestamp, url }
  }
  return fail('mismatch', keys.some(Boolean) ? 'signature_mismatch' : 'key_unusable')
}

/** Checks the signature against each secret. The age of the timestamp is for the caller to judge. */
export function verify(scheme: Scheme, fields: Fields, secrets: string[]): Verification {
  if (scheme.items === undefined) return verifyUnit(scheme, fields, secrets)
  const items = signedUnits(scheme, fields)
  let result: Verification = {
    scheme,
    outcome: 'unsigned',
    fault: 'signature_missing',
    secretIndex: -1,
    timestamp: null,
  }
  if (items.length > MAX_ITEMS) return { ...result, outcome: 'malformed', fault: 'too_many_items' }
  for (const item of items) {
    result = verifyUnit(scheme, item, secrets)
    if (result.outcome !== 'match') break
  }
  return result
}

const rankOf = ({ outcome, fault }: Verification): number =>
  RANK[outcome] - (fault === 'key_unusable' ? 0.5 : 0)

/** The result of the scheme that gets furthest with this request. Null if none applies. */
export function verifyAny(schemes: Scheme[], fields: Fields, secrets: string[]): Verification | null {
  let best: Verification | null = null
  for (const scheme of schemes) {
    if (!applies(scheme, fields)) continue
    const result = verify(scheme, fields, secrets)
    if (result.outcome === 'match') return result
    if (!best || rankOf(result) > rankOf(best)) best = result
  }
  return best
}
