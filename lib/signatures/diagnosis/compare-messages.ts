import { SMALL_JSON_BYTES } from '../scheme/json-document'
import { CandidateBuilder } from './candidate-builder'
import type { SearchContext } from './fault'
import type { Comparison } from './finding'
import { signsFieldsOrSecret } from './pieces'
import type { Match } from './search'

const WINDOW_BYTES = 16 * 1024
const LEAD_BYTES = 1024
/** Anything shorter could stand in a message by chance. */
const MIN_SECRET_LENGTH = 8

/** What no escape or change of case alters. */
const lettersAndDigits = (text: string): string =>
  text.replace(/%(?:25)*[\da-f]{2}|[^a-z\d]/gi, '').toLowerCase()

/** Whether the message spells out one of the secrets, however it is escaped and in whichever case. */
export function spellsSecret(message: Buffer, secrets: string[]): boolean {
  const text = lettersAndDigits(message.toString('latin1'))
  return secrets
    .map(lettersAndDigits)
    .some((secret) => secret.length >= MIN_SECRET_LENGTH && text.includes(secret))
}

/** The message that the endpoint expects beside the one that matched. Null if they are the same. */
export function compareMessages(
  own: SearchContext | undefined,
  { message: matched, faults, candidate, context }: Match,
): Comparison | null {
  const parts = own && new CandidateBuilder(own).partsOf(own.start)
  if (!parts || faults.some(({ signsCredentials }) => signsCredentials)) return null
  const expected = Buffer.concat(parts)
  // A sender that signs the secret as a field may send that field too, where no mask stands for it.
  if (signsFieldsOrSecret(context.scheme) && expected.length <= SMALL_JSON_BYTES) {
    const secrets = [
      candidate.secret,
      context.start.secret,
      ...(context.fields.context.secretOptions?.hashIv ?? []),
    ]
    if ([expected, matched].some((message) => spellsSecret(message, secrets))) return null
  }
  return excerptsOf(expected, matched)
}

/** Both messages around their first difference. Null if they are the same. */
export function excerptsOf(expected: Buffer, matched: Buffer): Comparison | null {
  if (expected.equals(matched)) return null
  let first = 0
  while (expected[first] === matched[first]) first++
  let offsetBytes = first < WINDOW_BYTES - LEAD_BYTES ? 0 : first - LEAD_BYTES
  const isInsideCharacter = (bytes: Buffer, at: number): boolean => ((bytes[at] ?? 0) & 0xc0) === 0x80
  while (offsetBytes > 0 && first - offsetBytes < LEAD_BYTES + 3 && isInsideCharacter(expected, offsetBytes))
    offsetBytes--
  const excerpt = (bytes: Buffer): Comparison['expected'] => {
    let end = offsetBytes + WINDOW_BYTES
    while (end < offsetBytes + WINDOW_BYTES + 3 && isInsideCharacter(bytes, end)) end++
    return { base64: bytes.toString('base64', offsetBytes, end), sizeBytes: bytes.length }
  }
  return { offsetBytes, expected: excerpt(expected), matched: excerpt(matched) }
}
