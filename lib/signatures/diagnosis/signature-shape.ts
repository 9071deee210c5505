import { encode } from '../scheme/encoding'
import { CandidateBuilder } from './candidate-builder'
import { DIGEST_SPELLINGS } from './digest-spellings'
import { adviceFor, faultOf, toFinding, type SearchContext } from './fault'
import { encodingOther } from './faults/assumed-kinds'
import type { Finding } from './finding'
import { HASHES } from './primitives'
import { suspect } from './suspicion'

/** Shorter starts could be guessed one character at a time, which would give the signature away. */
const MIN_TRUNCATED_LENGTH = 24
const USUAL_HASHES = HASHES.filter(({ cost }) => cost === 1)
const NOT_ALONE =
  'That alone does not reproduce the signature, so the secret or the signed content differs too.'

function rightDigestOf(context: SearchContext): Buffer | null {
  const { start } = context
  const builder = new CandidateBuilder(context)
  const key = builder.keyOf(start)
  const parts = builder.partsOf(start)
  if (!key || !parts || start.primitive.sizeBytes === null) return null
  return start.primitive.compute?.(key as Buffer, parts) ?? null
}

/** Proves a spelling of the right digest that cannot be decoded, or finds that one of the `texts` is its start. */
export function findMiswritten(context: SearchContext, texts: string[]): Finding | null {
  const { scheme, subject } = context
  const digest = rightDigestOf(context)
  if (!digest) return null
  const right = encode(digest, scheme.signature.encoding)
  if (texts.some((text) => text.toLowerCase() === right.toLowerCase())) return null
  const spelling = DIGEST_SPELLINGS.find(
    ({ encoding, write }) =>
      encoding === 'hex' &&
      write(digest) !== digest.toString('hex') &&
      texts.some((text) => text.toLowerCase() === write(digest)),
  )
  if (spelling) {
    const fix = adviceFor(subject, spelling.fix)
    return toFinding({ ...faultOf(encodingOther, spelling.name), fix }, subject)
  }
  if (!texts.some((text) => text.length >= MIN_TRUNCATED_LENGTH && right.startsWith(text))) return null
  const summary = 'The signature is cut short: it is the start of the right one.'
  const fix =
    subject === 'app'
      ? 'Print the whole signature, and check that your code does not shorten it.'
      : 'Find what shortens the header, at the sender or on the way.'
  return suspect('header_truncated', summary, fix, { subject })
}

/** What the length and characters of a signature say, whatever the secret. */
export function suspectShape(
  { start, scheme, signatures, subject }: SearchContext,
  texts: string[],
): Finding | null {
  const { family, label, sizeBytes } = start.primitive
  const whose = subject === 'app' ? 'Your code’s signature' : 'The signature'
  const more = { subject, notes: [NOT_ALONE] }
  const sizes = signatures.filter(({ isInPlace }) => isInPlace).map(({ bytes }) => bytes.length)
  const isDigest = sizeBytes !== null
  const fits = isDigest ? sizes.includes(sizeBytes) : sizes.some((size) => size >= 64)
  const other =
    fits || family === 'token' || family === 'gcm'
      ? undefined
      : USUAL_HASHES.find((one) => sizes.includes(one.sizeBytes))
  if (other) {
    const name = other.hash.toUpperCase().replace('SHA', 'SHA-')
    const summary = `${whose} has ${other.sizeBytes} bytes, the length of ${name}. The scheme uses ${label}, so no secret can match it.`
    const fix =
      subject === 'app'
        ? `Use ${label} in your code, and diagnose again.`
        : 'Check that the endpoint has the right provider, and which algorithm and signature version the sender is set to.'
    return suspect('algorithm_likely', summary, fix, more)
  }
  if (!isDigest || scheme.signature.encoding !== 'hex') return null
  const digits = sizeBytes * 2
  const isNearlyWhole = ({ length }: string): boolean => length >= digits * 0.8 && length <= digits + 1
  const text = texts.find((one) => /^-?[\da-f]+$/i.test(one) && isNearlyWhole(one))
  if (!text || (!text.startsWith('-') && text.length >= digits)) return null
  const summary = text.startsWith('-')
    ? `${whose} starts with a minus sign, so the digest was printed as a signed integer.`
    : `${whose} has ${text.length} hex digits instead of ${digits}, so it has probably lost leading zeros.`
  const fix = 'Write each byte of the digest as two hex digits, and not through a number.'
  return suspect('encoding_likely', summary, adviceFor(subject, fix), more)
}
