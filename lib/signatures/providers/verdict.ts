export const VERDICTS = [
  'handshake',
  'unchecked',
  'unsigned',
  'malformed',
  'mismatch',
  'stale',
  'forbidden_ip',
  'valid',
] as const

export type Verdict = (typeof VERDICTS)[number]

/** Stored with every delivery, so it is short; the words are added when it is shown. */
export interface Check {
  code: string
  detail?: string
}

export interface CheckDescription {
  name: string
  outcome: 'pass' | 'fail' | 'warn' | 'info'
  text: string
}

type Wording = [name: string, outcome: CheckDescription['outcome'], text: (detail: string) => string]

export function duration(seconds: number): string {
  if (seconds < 120) return `${Math.ceil(seconds)} s`
  if (seconds < 7200) return `${+(seconds / 60).toFixed(1)} min`
  if (seconds < 172_800) return `${+(seconds / 3600).toFixed(1)} h`
  return `${Math.round(seconds / 86_400).toLocaleString('en')} days`
}

/** The detail is the age in seconds, negative for the future, then a slash and the tolerance. */
function age(detail: string, relation: string): string {
  const [ageSeconds = 0, toleranceSeconds] = detail.split('/').map(Number)
  const dated = `The timestamp is ${duration(Math.abs(ageSeconds))} ${ageSeconds < 0 ? 'after' : 'before'} the arrival`
  if (toleranceSeconds === undefined) return `${dated}. No tolerance is set, so its age is not judged.`
  return `${dated}, ${relation} the tolerance of ${duration(toleranceSeconds)}.`
}

// prettier-ignore
const WORDINGS: Record<string, Wording> = {
  no_provider: ['Signature', 'info', () => 'This endpoint has no provider, so nothing was checked.'],
  no_secret: ['Secret', 'warn', () => 'No secret has been set, so the signature was not checked.'],
  no_private_key: ['Private key', 'warn', () => 'No private key has been set, so the body cannot be decrypted or checked.'],
  no_option: ['Settings', 'warn', (label) => `"${label}" has not been set, so the request was not checked.`],
  secrets_retired: ['Secret', 'fail', () => 'Every secret of this endpoint is revoked or past its grace period.'],
  key_unusable: ['Secret', 'fail', (need) => `No active secret can be used for this signature, which needs ${need}.`],
  test_key: ['Secret', 'info', () => 'The endpoint’s test key verified it, so it is a sample and not from the provider.'],
  default_key: ['Secret', 'info', () => 'The provider’s published key verified it.'],

  signature_valid: ['Signature', 'pass', () => 'The signature is right.'],
  token_valid: ['Token', 'pass', () => 'The token equals the secret.'],
  signature_missing: ['Signature', 'fail', (place) => `There is no signature: the ${place} is missing or empty.`],
  signature_prefix: ['Signature', 'fail', (prefix) => `The signature cannot be read: it should start with "${prefix}".`],
  signature_encoding: ['Signature', 'fail', (encoding) => `The signature cannot be read: it is not valid ${encoding}.`],
  signature_length: ['Signature', 'fail', (expected) => `The signature has the wrong length for ${expected}.`],
  signature_mismatch: ['Signature', 'fail', () => 'No active secret gives this signature for this request.'],
  token_mismatch: ['Token', 'fail', () => 'The token does not equal any active secret.'],
  part_missing: ['Signed message', 'fail', (part) => `The signed message needs {${part}}, which the request lacks.`],
  too_many_items: ['Signed message', 'fail', (limit) => `The body has more than ${limit} signed items.`],
  body_digest_mismatch: ['Body', 'fail', (place) => `The signature is right, but the body does not have the hash in the ${place}.`],
  unsigned_hint: ['Provider', 'info', (hint) => hint],

  timestamp_fresh: ['Timestamp', 'pass', (detail) => age(detail, 'within')],
  timestamp_stale: ['Timestamp', 'fail', (detail) => age(detail, 'outside')],
  timestamp_unjudged: ['Timestamp', 'info', (detail) => age(detail, '')],
  timestamp_missing: ['Timestamp', 'fail', (place) => `There is no timestamp: the ${place} is missing or empty.`],
  timestamp_unreadable: ['Timestamp', 'fail', (text) => `The timestamp "${text}" cannot be read as a time.`],
  timestamp_not_signed: ['Coverage', 'info', () => 'The timestamp is not signed, so only the event id stops a replayed request.'],

  body_decrypted: ['Decryption', 'pass', () => 'The body was decrypted with the endpoint’s private key.'],
  body_format: ['Decryption', 'fail', (format) => `The body should be a compact JWE with RSA-OAEP, but it is ${format}.`],
  body_undecryptable: ['Decryption', 'fail', (format) => `The body is ${format}, but no private key of this endpoint opens it. It is encrypted to another key, or damaged.`],
  body_too_large: ['Decryption', 'fail', () => 'The decrypted body inflates to more than 8 MiB.'],
  body_not_signed: ['Coverage', 'warn', () => 'The body is not signed. Whoever has seen this request can send it again with other content.'],
  body_partly_signed: ['Coverage', 'warn', (fields) => `Only part of the body is signed (${fields}). The rest can be changed unnoticed.`],
  token_only: ['Coverage', 'warn', () => 'Nothing is signed: the header holds the secret itself, and the body can be changed unnoticed.'],

  handshake: ['Handshake', 'pass', () => 'This is the provider’s check of the URL, and it was answered.'],
  verify_token_mismatch: ['Handshake', 'fail', () => 'The URL check has another verify token than this endpoint.'],
  test_event: ['Event', 'info', () => 'The provider marks this as a test event.'],
  other_id: ['Event', 'info', (id) => `The provider also identifies it by ${id}, which is not signed.`],
  header_disagrees: ['Envelope', 'warn', (header) => `The header ${header} disagrees with the signed body. The body counts.`],
  wrong_family: ['Envelope', 'warn', (pair) => `The event does not belong to the API family that sent it: ${pair}.`],
  unknown_version: ['Envelope', 'warn', (version) => `The webhook version is "${version}", and only v1 is known.`],

  ip_allowed: ['Address', 'pass', (address) => `The sender’s address ${address && `${address} `}is on the allowlist.`],
  forbidden_ip: ['Address', 'fail', (address) => address ? `The sender’s address ${address} is not on the allowlist.` : 'The sender’s address is not known, so it cannot be on the allowlist.'],
}

export function describeCheck({ code, detail = '' }: Check): CheckDescription {
  const wording = Object.hasOwn(WORDINGS, code) ? WORDINGS[code] : undefined
  if (!wording) return { name: code, outcome: 'info', text: detail || code }
  const [name, outcome, text] = wording
  return { name, outcome, text: text(detail) }
}

/** The reason for a verdict in one sentence. A list has only the code, so the detail is optional. */
export function describeReason(code: string, detail?: string): string {
  return (detail === undefined && WITHOUT_DETAIL.get(code)) || describeCheck({ code, detail }).text
}

const WITHOUT_DETAIL = new Map([
  ['no_option', 'A setting that the check needs has not been set.'],
  ['key_unusable', 'No active secret has the form that this signature needs.'],
  ['signature_missing', 'There is no signature.'],
  ['signature_prefix', 'The signature lacks its prefix.'],
  ['signature_encoding', 'The signature is not in the expected encoding.'],
  ['signature_length', 'The signature has the wrong length.'],
  ['part_missing', 'The request lacks a part of the signed message.'],
  ['too_many_items', 'The body has too many signed items.'],
  ['body_digest_mismatch', 'The body does not have the hash that was signed.'],
  ['timestamp_stale', 'The signature is right, but the timestamp is outside the tolerance.'],
  ['timestamp_missing', 'There is no timestamp.'],
  ['timestamp_unreadable', 'The timestamp cannot be read.'],
  ['body_format', 'The body is not encrypted in the expected format.'],
  ['body_undecryptable', 'No private key of this endpoint opens the body.'],
  ['forbidden_ip', 'The sender’s address is not on the allowlist.'],
])

/** A verdict's checks in words, with the one that decided as `reasonText`. */
export function describeChecks(
  reason: string,
  checks: Check[],
): { reasonText: string; checks: (CheckDescription & { code: string })[] } {
  return {
    reasonText: describeReason(reason, checks.find(({ code }) => code === reason)?.detail),
    checks: checks.map((check) => ({ code: check.code, ...describeCheck(check) })),
  }
}
