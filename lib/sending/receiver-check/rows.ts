import type { HandlerFinding, ProbeView } from '@/lib/contract/receiver-check'

export interface Row extends Pick<ProbeView, 'group' | 'title'> {
  /** Completes "Your handler …". */
  fault: string
  fix: string
  area?: HandlerFinding['area']
  /** Worth fixing, but providers' own libraries and usual set-ups fail it too. */
  isAdvice?: boolean
}

const RAW_BYTES =
  'Compute the signature over the bytes as they arrive, before anything parses or decodes them.'
const WHOLE = 'Compare the whole signature: first the lengths, then all bytes in constant time.'
const REQUIRED = 'Answer 401 when the signature is absent or empty, instead of skipping the check.'

const raw = (title: string, what: string): Row => ({
  group: 'accept',
  title,
  fault: `refuses a genuine event ${what}`,
  fix: RAW_BYTES,
  area: 'body',
})
const digest = (title: string, what: string): Row => ({
  group: 'accept',
  title,
  fault: `refuses a genuine event whose signature ${what}`,
  fix: 'Encode the digest’s bytes with a standard encoder, and compare the signature as it arrives.',
  area: 'encoding',
})
const forged = (title: string, what: string, fix: string): Row => ({
  group: 'refuse',
  title,
  fault: `accepts ${what}`,
  fix,
})

/** The checklist, in the order shown. */
// prettier-ignore
export const ROWS = {
  genuine: {
    group: 'accept', title: 'A genuine event', fault: 'refuses a genuine event',
    fix: 'Check that the handler has this secret, and computes the signature over the bytes as they arrive.',
  },
  compact: raw('A compact ASCII body', 'without any spacing'),
  indented: raw('Indented JSON', 'that is indented'),
  line_ends: raw('Both kinds of line end', 'with CRLF and LF line ends'),
  whitespace: raw('Leading and trailing whitespace', 'with whitespace around the body'),
  escapes: raw('Optional escapes', 'with escapes that a serialiser would rewrite'),
  non_ascii: raw('Non-ASCII text', 'with non-ASCII text'),
  numbers: raw('Numbers such as 4000.0', 'with a number such as 4000.0'),
  large: {
    ...raw('A body of 90 KB', 'that arrives in several chunks'), isAdvice: true,
    fix: 'Join the chunks as bytes: decoding them one by one splits characters. Check the limit on the body’s size too.',
  },
  form: raw('A form', 'that is sent as a form'),
  leading_zero: digest('A signature that starts with 0', 'starts with 0'),
  high_bit: digest('A signature that starts with 8 to f', 'starts with a digit from 8 to f'),
  plus_sign: digest('A signature with a +', 'contains a +'),
  unknown_field: {
    group: 'accept', title: 'An unknown field', fault: 'refuses an event with a field that it does not know',
    fix: 'Ignore unknown fields. Providers add them without notice.',
  },
  duplicate: {
    group: 'accept', title: 'The same event again', fault: 'refuses a duplicate',
    fix: 'Acknowledge an event that was already handled, and do nothing else. A refusal makes the provider send it again.',
  },
  delayed: {
    group: 'accept', title: 'A timestamp within the tolerance', area: 'time', fault: 'refuses an event that is a few seconds old',
    fix: 'Check that the tolerance and the age are in the same unit, and that this machine’s clock is right.',
  },
  other_unit: {
    group: 'accept', title: 'The timestamp in seconds and in milliseconds', area: 'time', isAdvice: true,
    fault: 'takes the timestamp in one unit only',
    fix: 'The provider’s sources name both units. Read 10^12 and above as milliseconds, and sign the header as written.',
  },
  afterwards: {
    group: 'accept', title: 'A genuine event after the forged ones', fault: 'refuses genuine events once it has seen forged ones',
    fix: 'Let a forged request leave no state behind. Otherwise anyone can lock the provider out.',
  },
  acknowledgement: {
    group: 'acknowledge', title: 'With the answer that the provider demands', fault: 'does not acknowledge as the provider demands',
    fix: 'Give exactly that answer, also to a duplicate. The provider counts any other as a failure, and sends the event again.',
  },
  in_time: {
    group: 'acknowledge', title: 'In time', fault: 'answers too late',
    fix: 'Store the event, answer, and do the work afterwards.',
  },
  wrong_signature: forged('A wrong signature', 'a wrong signature', 'Verify the signature before anything else, and answer 401 if it differs. Check that the result is awaited and acted on.'),
  wrong_end: forged('A signature with a wrong last character', 'a signature whose end is wrong', WHOLE),
  wrong_start: forged('A signature with a wrong first character', 'a signature whose start is wrong', WHOLE),
  changed_body: forged('A body changed after signing', 'a body that was changed after signing', 'Make sure that what is hashed is the request’s body, and not an empty or parsed one.'),
  old_timestamp: {
    ...forged('An old timestamp', 'an old request, so a captured one can be replayed', 'Refuse a timestamp that is further from now than the tolerance. Check that both are in the same unit.'),
    area: 'time',
  },
  future_timestamp: {
    ...forged('A timestamp in the future', 'a request dated in the future', 'Compare the absolute difference between the timestamp and now with the tolerance.'),
    area: 'time',
  },
  extended_signature: forged('A signature that is too long', 'a signature with more characters after it', WHOLE),
  truncated_signature: forged('A truncated signature', 'the first half of a signature', WHOLE),
  malformed_signature: forged('A malformed signature', 'a signature that cannot be read', 'Answer 401 when the signature cannot be decoded, instead of skipping the check.'),
  junk_signature: forged('Junk of the signature’s length', 'junk in place of the signature', 'Decode the signature strictly, and answer 401 if that fails.'),
  non_ascii_signature: {
    ...forged('A signature with a non-ASCII character', 'a signature with a non-ASCII character', WHOLE), isAdvice: true,
  },
  bare_prefix: forged('A prefix without a signature', 'a prefix with no signature after it', REQUIRED),
  empty_signature: forged('An empty signature', 'an empty signature', REQUIRED),
  missing_signature: forged('No signature', 'a request without a signature', REQUIRED),
} satisfies Record<string, Row>

export type RowId = keyof typeof ROWS
