import type { Finding } from './finding'

/** Each finding of a request in a few words, for a row of a list. */
export const CAUSE_LABELS: Record<string, string> = {
  key_damaged_here: 'Damaged secret',
  key_damaged_there: 'Damaged secret',
  key_prefix: 'Secret’s prefix differs',
  key_encoding: 'Secret decoded differently',
  key_empty: 'Sender has no secret',
  key_retired: 'Retired secret',
  key_other_endpoint: 'Another endpoint’s secret',
  key_wrong: 'Wrong secret',
  key_lookalike: 'Wrong kind of secret',
  key_replaced_here: 'Wrong secret',
  key_changed_there: 'Wrong secret',
  key_other_sender: 'Unknown sender',
  key_private: 'Wrong private key',
  key_missing: 'No secret',
  key_none_active: 'No active secret',
  key_unusable: 'Unusable secret',
  key_verify_token: 'Wrong verify token',
  body_json: 'JSON rewritten',
  body_whitespace: 'Whitespace changed',
  body_line_ends: 'Line ends changed',
  body_bom: 'Byte-order mark changed',
  body_charset: 'Charset changed',
  body_form: 'Form rewritten',
  body_compression: 'Compression changed',
  body_wrapped: 'Body wrapped',
  body_printed: 'Object signed as text',
  body_empty: 'Empty body signed',
  body_chunks: 'Body signed in chunks',
  body_changed: 'Body changed',
  body_unreadable: 'Unreadable body',
  message_parts: 'Different parts signed',
  message_option: 'Other signing variant',
  message_form: 'Form signed differently',
  message_timestamp: 'Timestamp format differs',
  message_incomplete: 'Signed value missing',
  algorithm_other: 'Different algorithm',
  encoding_other: 'Different encoding',
  url_other: 'Different URL signed',
  url_unknown: 'Unknown URL signed',
  header_name: 'Signature header renamed',
  header_syntax: 'Signature format differs',
  header_timestamp: 'Timestamp header lost',
  header_part: 'Signed header renamed',
  header_missing: 'Header missing',
  header_unreadable: 'Unreadable header',
  header_truncated: 'Signature cut short',
  provider_other: 'Different provider',
  provider_likely: 'Different provider',
  provider_unset: 'No provider',
  time_stale: 'Timestamp out of range',
  time_clock: 'Clock is off',
  time_zone: 'Wrong time zone',
  time_retry: 'Late retry',
  time_replay: 'Replayed request',
  time_unit: 'Wrong timestamp unit',
  address_forbidden: 'Source IP not allowed',
}

/** One code covers every sort of paste damage, and its summary names the sort. */
const DAMAGES: [RegExp, string][] = [
  [/line break|carriage return/i, 'Line break in secret'],
  [/quote/i, 'Quotes in secret'],
  [/space|a tab/i, 'Space in secret'],
]

export function causeLabelOf({ code, summary }: Pick<Finding, 'code' | 'summary'>): string {
  const damage = code.startsWith('key_damaged') ? DAMAGES.find(([words]) => words.test(summary)) : undefined
  return damage?.[1] ?? CAUSE_LABELS[code] ?? 'Signature failed'
}
