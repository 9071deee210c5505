/** A mistake in writing a digest that shows for some digests only, so that verification fails now and then. */
export interface DigestSpelling {
  encoding: 'hex' | 'base64'
  /** Completes "written as …". */
  name: string
  fix: string
  write: (digest: Buffer) => string
}

const toInteger = (digest: Buffer): bigint => BigInt(`0x${digest.toString('hex')}`)
const TWO_DIGITS =
  'Write each byte as two hex digits, with a hex encoder such as Java’s HexFormat, and not through a number.'

export const SIGNED_INTEGER: DigestSpelling = {
  encoding: 'hex',
  name: 'a signed integer (which can be negative, and drops leading zeros)',
  fix: TWO_DIGITS,
  write: (digest) => BigInt.asIntN(digest.length * 8, toInteger(digest)).toString(16),
}

const UNSIGNED_INTEGER: DigestSpelling = {
  encoding: 'hex',
  name: 'an integer (which drops leading zeros)',
  fix: TWO_DIGITS,
  write: (digest) => toInteger(digest).toString(16),
}

export const DIGEST_SPELLINGS: DigestSpelling[] = [
  SIGNED_INTEGER,
  UNSIGNED_INTEGER,
  {
    encoding: 'hex',
    name: 'hex that drops the leading zero of each byte',
    fix: TWO_DIGITS,
    write: (digest) => Array.from(digest, (byte) => byte.toString(16)).join(''),
  },
  {
    encoding: 'hex',
    name: 'hex of signed bytes, with ffffff before each negative one',
    fix: TWO_DIGITS,
    write: (digest) => Array.from(new Int8Array(digest), (byte) => (byte >>> 0).toString(16)).join(''),
  },
  {
    encoding: 'base64',
    name: 'base64url, with - and _ for + and /',
    fix: 'Use standard base64, not the URL-safe alphabet.',
    write: (digest) => digest.toString('base64').replaceAll('+', '-').replaceAll('/', '_'),
  },
  {
    encoding: 'base64',
    name: 'URL-encoded base64, in which a bare + stands for a space',
    fix: 'Compare the signature as it is, without URL-encoding or URL-decoding it.',
    write: (digest) => digest.toString('base64').replaceAll('+', '%2B'),
  },
]
