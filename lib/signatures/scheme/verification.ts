import { hashBody } from './digest'
import { decode } from './encoding'
import type { Fields } from './fields'
import type { HttpSignature } from './http-signature'
import type { Signatures } from './read-signatures'
import type { Scheme } from './scheme'
import type { Timestamp } from './timestamp'

export type Fault =
  | `signature_${NonNullable<Signatures['problem']>}`
  | 'signature_missing'
  | 'signature_syntax'
  | 'timestamp_missing'
  | 'timestamp_unreadable'
  | 'part_missing'
  | 'too_many_items'
  | 'key_unusable'
  | 'chain_untrusted'
  | 'signature_mismatch'
  | 'claim_mismatch'
  | 'body_digest_mismatch'

export interface Verification {
  scheme: Scheme
  outcome: 'unsigned' | 'malformed' | 'mismatch' | 'match'
  fault: Fault | null
  /** Completes the fault's sentence. For `part_missing`, it is the placeholder that has no value. */
  detail?: string
  /** Which of the secrets matched; -1 if none. */
  secretIndex: number
  timestamp: Timestamp | null
  /** The times between which the signature says that it holds. */
  validity?: { fromMs?: number; untilMs?: number; leewaySeconds: number }
  /** The spelling of the URL that was signed, if the signature matched. */
  url?: string
  /** The value of the option that was signed, if the signature matched. */
  hashIv?: string
  /** Which of several signatures of RFC 9421 this is about. */
  httpSignature?: HttpSignature
}

const OUTCOMES: Partial<Record<Fault, Verification['outcome']>> = {
  signature_missing: 'unsigned',
  key_unusable: 'mismatch',
  chain_untrusted: 'mismatch',
  signature_mismatch: 'mismatch',
  claim_mismatch: 'mismatch',
  body_digest_mismatch: 'mismatch',
}

export function failure(
  scheme: Scheme,
  timestamp: Timestamp | null,
  fault: Fault,
  detail?: string,
): Verification {
  return { scheme, outcome: OUTCOMES[fault] ?? 'malformed', fault, detail, secretIndex: -1, timestamp }
}

/** Why the signature or the timestamp cannot be read. Null if both can. */
export function findReadingFault(
  scheme: Scheme,
  { isPresent, problem }: Signatures,
  timestamp: Timestamp | null,
): Fault | null {
  if (!isPresent) return 'signature_missing'
  if (problem) return `signature_${problem}`
  if (scheme.timestamp && !timestamp) return 'timestamp_missing'
  return timestamp?.ms === null ? 'timestamp_unreadable' : null
}

export function hasRightBodyDigest({ bodyDigest, jws }: Scheme, fields: Fields): boolean {
  if (!bodyDigest) return true
  const { body } = fields.request
  const text = fields.read(bodyDigest)
  // A token for a request without a body has no claim about it.
  if (jws && text === undefined) return body.length === 0
  return decode(text ?? '', bodyDigest.encoding)?.equals(hashBody(body, bodyDigest.hash)) ?? false
}

const RANKS = { unsigned: 0, malformed: 1, mismatch: 2, match: 3 }
/** These say more, or less, than others of their outcome. */
const ADJUSTMENTS: Partial<Record<Fault, number>> = {
  key_unusable: -0.5,
  signature_length: -0.2,
  signature_syntax: -0.1,
  claim_mismatch: 0.5,
  body_digest_mismatch: 0.5,
}

const rankOf = ({ outcome, fault }: Verification): number =>
  RANKS[outcome] + ((fault && ADJUSTMENTS[fault]) ?? 0)

/** The result that got further, or the earlier one if they got equally far. */
export function furthest(earlier: Verification | null, later: Verification): Verification {
  return earlier && rankOf(earlier) >= rankOf(later) ? earlier : later
}
