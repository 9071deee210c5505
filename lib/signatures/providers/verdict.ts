import { describeDuration } from '@/lib/time'
import { BODY_STATE_TEXT } from '@/lib/wire/paste/paste'
import type { Check, CheckCode } from './check'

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

export const FAILED_VERDICTS: Verdict[] = ['unsigned', 'malformed', 'mismatch', 'stale', 'forbidden_ip']

export interface CheckDescription {
  name: string
  outcome: 'pass' | 'fail' | 'warn' | 'info'
  text: string
}

type Outcome = CheckDescription['outcome']
type Sentence<Code> = (check: Check & { code: Code }) => string

/** A failure can be a verdict's reason, which lists show without the check's values. So it needs a summary. */
type Wording<Code> =
  | [name: string, outcome: Outcome, text: string]
  | [name: string, outcome: Outcome, text: Sentence<Code>, summary: string]
  | [name: string, outcome: Exclude<Outcome, 'fail'>, text: Sentence<Code>]

const age = (seconds: number): string =>
  `The timestamp is ${describeDuration(Math.abs(seconds))} ${seconds < 0 ? 'after' : 'before'} the arrival`

// prettier-ignore
const WORDINGS: { [Code in CheckCode]: Wording<Code> } = {
  no_provider: ['Signature', 'info', 'This endpoint has no provider, so nothing was checked.'],
  no_secret: ['Secret', 'warn', 'No secret has been set, so the signature was not checked.'],
  no_private_key: ['Private key', 'warn', 'No private key has been set, so the body cannot be decrypted or checked.'],
  no_option: ['Settings', 'warn', ({ label }) => `"${label}" has not been set, so the request was not checked.`,
    'A setting that the check needs has not been set.'],
  secrets_retired: ['Secret', 'fail', 'Every secret of this endpoint is revoked or past its grace period.'],
  key_unusable: ['Secret', 'fail', ({ needed }) => `No active secret can be used for this signature, which needs ${needed}.`,
    'No active secret has the form that this signature needs.'],
  test_key: ['Secret', 'info', 'The endpoint’s test key verified it, so it is a sample and not from the provider.'],
  default_key: ['Secret', 'info', 'The provider’s published key verified it.'],

  signature_valid: ['Signature', 'pass', 'Signature verified.'],
  token_valid: ['Token', 'pass', 'The token equals the secret.'],
  signature_missing: ['Signature', 'fail', ({ place }) => `There is no signature: the ${place} is missing or empty.`,
    'There is no signature.'],
  signature_prefix: ['Signature', 'fail', ({ needed }) => `The signature cannot be read: it should start with "${needed}".`,
    'The signature lacks its prefix.'],
  signature_encoding: ['Signature', 'fail', ({ needed }) => `The signature cannot be read: it is not valid ${needed}.`,
    'The signature is not in the expected encoding.'],
  signature_length: ['Signature', 'fail', ({ needed }) => `The signature has the wrong length for ${needed}.`,
    'The signature has the wrong length.'],
  signature_syntax: ['Signature', 'fail', ({ problem }) => `The signature cannot be read: ${problem}.`,
    'The signature does not have the expected form.'],
  claim_mismatch: ['Claims', 'fail', ({ problem }) => `Signature verified, but ${problem}.`,
    'The token is genuine, but its claims do not fit this request.'],
  chain_untrusted: ['Certificates', 'fail', ({ problem }) => `The signer is not trusted: ${problem}.`,
    'The signer’s certificate does not lead to the root.'],
  signature_mismatch: ['Signature', 'fail', 'No active secret gives this signature for this request.'],
  token_mismatch: ['Token', 'fail', 'The token does not equal any active secret.'],
  part_missing: ['Signed message', 'fail', ({ placeholder }) => `The signed message needs {${placeholder}}, which the request lacks.`,
    'The request lacks a part of the signed message.'],
  too_many_items: ['Signed message', 'fail', ({ limit }) => `The body has more than ${limit} signed items.`,
    'The body has too many signed items.'],
  body_too_complex: ['Body', 'fail', ({ excess }) => `The signature cannot be checked, since the body has ${excess}.`,
    'The body is past a limit of nesting or fields.'],
  body_partly_read: ['Body', 'warn', ({ excess }) => `The body has ${excess}, so the event’s id, type or amount may be missing here.`],
  body_digest_mismatch: ['Body', 'fail', ({ place }) => `Signature verified, but the body does not have the hash in the ${place}.`,
    'The body does not have the hash that was signed.'],
  unsigned_hint: ['Provider', 'info', ({ hint }) => hint],

  timestamp_fresh: ['Timestamp', 'pass', ({ ageSeconds, toleranceSeconds }) => `${age(ageSeconds)}, within the tolerance of ${describeDuration(toleranceSeconds)}.`],
  timestamp_stale: ['Timestamp', 'fail', ({ ageSeconds, toleranceSeconds }) => `${age(ageSeconds)}, outside the tolerance of ${describeDuration(toleranceSeconds)}.`,
    'Signature verified, but the timestamp is outside the tolerance.'],
  timestamp_unjudged: ['Timestamp', 'info', ({ ageSeconds }) => `${age(ageSeconds)}. No tolerance is set, so its age is not judged.`],
  timestamp_missing: ['Timestamp', 'fail', ({ place }) => `There is no timestamp: the ${place} is missing or empty.`,
    'There is no timestamp.'],
  timestamp_unreadable: ['Timestamp', 'fail', ({ found }) => `The timestamp "${found}" cannot be read as a time.`,
    'The timestamp cannot be read.'],
  timestamp_not_signed: ['Coverage', 'info', 'The timestamp is not signed, so only the event id stops a replayed request.'],

  body_decrypted: ['Decryption', 'pass', 'The body was decrypted with the endpoint’s private key.'],
  body_format: ['Decryption', 'fail', ({ format }) => `The body should be a compact JWE with RSA-OAEP, but it is ${format}.`,
    'The body is not encrypted in the expected format.'],
  body_undecryptable: ['Decryption', 'fail', ({ format }) => `The body is ${format}, but no private key of this endpoint opens it. It is encrypted to another key, or damaged.`,
    'No private key of this endpoint opens the body.'],
  body_too_large: ['Decryption', 'fail', 'The body has more than 8 MiB, encrypted or inflated. Only AES-GCM without compression is opened at that size.'],
  body_not_signed: ['Coverage', 'warn', 'The body is not signed. Whoever has seen this request can send it again with other content.'],
  body_partly_signed: ['Coverage', 'warn', ({ fields, unsigned }) => `Only part of the body is signed${fields && ` (${fields})`}. The rest can be changed unnoticed${unsigned ? `: ${unsigned}` : ''}.`],
  payment_not_signed: ['Coverage', 'warn', ({ fields }) => `The signature does not cover ${fields}. Ask the provider’s API before you act on that.`],
  field_decrypted: ['Decryption', 'pass', ({ label }) => `The encrypted field was opened with "${label}".`],
  field_sealed: ['Decryption', 'warn', ({ label }) => `The encrypted field cannot be read, since "${label}" is not set or does not open it.`],
  token_only: ['Coverage', 'warn', 'Nothing is signed: the header holds the secret itself, and the body can be changed unnoticed.'],

  handshake: ['Handshake', 'pass', 'This is the provider’s check of the URL, and it was answered.'],
  verify_token_mismatch: ['Handshake', 'fail', 'The URL check has another verify token than this endpoint.'],
  test_event: ['Event', 'info', 'The provider marks this as a test event.'],
  other_id: ['Event', 'info', ({ found }) => `The provider also identifies it by ${found}, which is not signed.`],
  header_disagrees: ['Envelope', 'warn', ({ header }) => `The header ${header} disagrees with the signed body. The body counts.`],
  wrong_family: ['Envelope', 'warn', ({ found }) => `The event does not belong to the API family that sent it: ${found}.`],
  unknown_version: ['Envelope', 'warn', ({ found }) => `The webhook version is "${found}", and only v1 is known.`],

  body_copied: ['Import', 'warn', ({ state }) => `${BODY_STATE_TEXT[state]} A signature may fail for that reason alone.`],
  ip_allowed: ['Address', 'pass', ({ address }) => `The source IP ${address && `${address} `}is on the allowlist.`],
  forbidden_ip: ['Address', 'fail', ({ address }) => address ? `The source IP ${address} is not on the allowlist.` : 'The source IP is not known, so it cannot be on the allowlist.',
    'The source IP is not on the allowlist.'],
}

/** A row that a newer version wrote can hold a code that is unknown here. */
function wordingOf(code: string): Wording<CheckCode> {
  return Object.hasOwn(WORDINGS, code)
    ? (WORDINGS[code as CheckCode] as Wording<CheckCode>)
    : [code, 'info', code]
}

export function describeCheck(check: Check): CheckDescription {
  const [name, outcome, text] = wordingOf(check.code)
  return { name, outcome, text: typeof text === 'string' ? text : text(check) }
}

/** The reason for a verdict in one sentence. Without the checks, the sentence is a general one. */
export function describeReason(reason: string, checks: Check[] = []): string {
  const check = checks.find(({ code }) => code === reason)
  if (check) return describeCheck(check).text
  const [, , text, summary = reason] = wordingOf(reason)
  return typeof text === 'string' ? text : summary
}

/** A verdict's checks in words, with the one that decided as `reasonText`. */
export function describeChecks(
  reason: string,
  checks: Check[],
): { reasonText: string; checks: (CheckDescription & { code: CheckCode })[] } {
  return {
    reasonText: describeReason(reason, checks),
    checks: checks.map((check) => ({ code: check.code, ...describeCheck(check) })),
  }
}
