import { CandidateBuilder } from './candidate-builder'
import type { SearchContext } from './fault'
import type { Comparison } from './finding'
import type { Match } from './search'

const WINDOW_BYTES = 16 * 1024
const LEAD_BYTES = 1024

/** The message that the endpoint expects beside the one that matched. Null if they are the same. */
export function compareMessages(
  own: SearchContext | undefined,
  { message: matched, faults }: Match,
): Comparison | null {
  const parts = own && new CandidateBuilder(own).partsOf(own.start)
  if (!parts || faults.some(({ signsCredentials }) => signsCredentials)) return null
  return excerptsOf(Buffer.concat(parts), matched)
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
