import type { BodyState } from '@/lib/wire/paste/paste'

/** One observation behind a verdict. It is stored with every delivery, and put into words when it is shown. */
export type Check =
  | { code: 'no_provider' | 'no_secret' | 'no_private_key' | 'secrets_retired' | 'test_key' | 'default_key' }
  | { code: 'signature_valid' | 'signature_mismatch' | 'token_valid' | 'token_mismatch' | 'token_only' }
  | { code: 'body_decrypted' | 'body_too_large' | 'body_not_signed' | 'timestamp_not_signed' }
  | { code: 'handshake' | 'verify_token_mismatch' | 'test_event' }
  | { code: 'no_option' | 'field_decrypted' | 'field_sealed'; label: string }
  | { code: 'key_unusable' | 'signature_prefix' | 'signature_encoding' | 'signature_length'; needed: string }
  | { code: 'signature_missing' | 'timestamp_missing' | 'body_digest_mismatch'; place: string }
  | { code: 'part_missing'; placeholder: string }
  | { code: 'too_many_items'; limit: number }
  | { code: 'body_too_complex' | 'body_partly_read'; excess: string }
  | { code: 'unsigned_hint'; hint: string }
  // The age is negative if the timestamp is in the future.
  | { code: 'timestamp_fresh' | 'timestamp_stale'; ageSeconds: number; toleranceSeconds: number }
  | { code: 'timestamp_unjudged'; ageSeconds: number }
  | { code: 'timestamp_unreadable' | 'other_id' | 'wrong_family' | 'unknown_version'; found: string }
  | { code: 'body_format' | 'body_undecryptable'; format: string }
  | { code: 'body_partly_signed'; fields: string; unsigned?: string }
  | { code: 'payment_not_signed'; fields: string }
  | { code: 'signature_syntax' | 'claim_mismatch' | 'chain_untrusted'; problem: string }
  | { code: 'header_disagrees'; header: string }
  | { code: 'ip_allowed' | 'forbidden_ip'; address: string }
  | { code: 'body_copied'; state: BodyState }

export type CheckCode = Check['code']

/** Rows written in format 1 hold a check's values in one text. */
// prettier-ignore
function fromDetail(code: CheckCode, detail: string): Check {
  const [first = 0, second = 0] = detail.split('/').map(Number)
  switch (code) {
    case 'no_option': case 'field_decrypted': case 'field_sealed': return { code, label: detail }
    case 'key_unusable': case 'signature_prefix': case 'signature_encoding': case 'signature_length': return { code, needed: detail }
    case 'signature_missing': case 'timestamp_missing': case 'body_digest_mismatch': return { code, place: detail }
    case 'part_missing': return { code, placeholder: detail }
    case 'too_many_items': return { code, limit: first }
    case 'body_too_complex': case 'body_partly_read': return { code, excess: detail }
    case 'unsigned_hint': return { code, hint: detail }
    case 'timestamp_fresh': case 'timestamp_stale': return { code, ageSeconds: first, toleranceSeconds: second }
    case 'timestamp_unjudged': return { code, ageSeconds: first }
    case 'timestamp_unreadable': case 'other_id': case 'wrong_family': case 'unknown_version': return { code, found: detail }
    case 'body_format': case 'body_undecryptable': return { code, format: detail }
    case 'signature_syntax': case 'claim_mismatch': case 'chain_untrusted': return { code, problem: detail }
    case 'body_partly_signed': case 'payment_not_signed': return { code, fields: detail }
    case 'header_disagrees': return { code, header: detail }
    case 'ip_allowed': case 'forbidden_ip': return { code, address: detail }
    case 'body_copied': return { code, state: 'unconfirmed' }
    default: return { code }
  }
}

/** Reads the `checks` column of a delivery. */
export function parseChecks(json: string): Check[] {
  const stored = JSON.parse(json) as (Check | { code: CheckCode; detail: string })[]
  return stored.map((check) => ('detail' in check ? fromDetail(check.code, check.detail) : check))
}

/** What an import lost of the body. No later judgement can see that, so it is kept when the others are replaced. */
export const findCopyCheck = (json: string): (Check & { code: 'body_copied' }) | undefined =>
  parseChecks(json).find((check) => check.code === 'body_copied')
