import type { WireRequest } from '@/lib/wire/request'
import { decode } from '../scheme/encoding'
import type { Scheme, Source } from '../scheme/scheme'

/** Something in a request that could be a signature. */
export interface Sighting {
  syntax: Scheme['signature']
  text: string
  bytes: Buffer
  /** The whole list, if it stands in one. */
  entries: string[]
  /** Its name says that it is a signature. */
  isNamed: boolean
}

export interface NamedValue {
  source: Source
  name: string
  value: string
}

const MAX_SIGHTINGS = 16
const MAX_VALUE_LENGTH = 4096
const MAX_PREFIX_LENGTH = 48
/** 40 bytes are a SHA-1 digest in hex digits. */
const DIGEST_BYTES = [16, 20, 32, 40, 48]
const SIGNATURE_NAME = /sig|mac|hash|digest|auth|check|crc|sha\d|md5|verif|seal/i
const MIN_LONG_BYTES = 64
/** What proxies and HTTP clients add, and no sender signs. */
const TRANSPORT =
  /^(host|accept.*|connection|content-length|transfer-encoding|user-agent|cookie|cache-control|via|forwarded|expect|te|cdn-loop|trace(parent|state)|baggage|sentry-trace|(x-forwarded|x-real|cf|x-amzn|x-b3|x-datadog|sec)-.*)$/i

/** The headers and query parameters that a sender may have set. */
export function namedValues({ headers, url }: WireRequest): NamedValue[] {
  const query = [...new URLSearchParams(/\?[^#]*/.exec(url)?.[0])]
  return [
    ...headers
      .filter(([name]) => !TRANSPORT.test(name))
      .map(([name, value]) => ({ source: { header: name }, name, value })),
    ...query.map(([name, value]) => ({ source: { query: name }, name, value })),
  ].filter(({ value }) => value && value.length <= MAX_VALUE_LENGTH)
}

/** A prefix is fixed text, such as `sha256=` or `v1,`. Another entry or a long number would change each time. */
function prefixesOf(entry: string): string[] {
  const ends = [...entry.slice(0, MAX_PREFIX_LENGTH).matchAll(/[=:, ._-]/g)].map(({ index }) => index + 1)
  return [
    '',
    ...ends
      .map((end) => entry.slice(0, end))
      .filter((prefix) => !/\d{6}|=.*\S|[,;|&].*\S|[^ -~]/.test(prefix)),
  ]
}

function readEntry(
  entry: string,
): { prefix: string; encoding: Scheme['signature']['encoding']; text: string; bytes: Buffer }[] {
  return prefixesOf(entry).flatMap((prefix) => {
    const text = entry.slice(prefix.length)
    // Hex digits are base64 digits too, but a real base64 signature never has only those.
    for (const encoding of ['hex', 'base64', 'base64url'] as const) {
      const bytes = decode(text, encoding)
      if (!bytes) continue
      return DIGEST_BYTES.includes(bytes.length) || bytes.length >= MIN_LONG_BYTES
        ? [{ prefix, encoding, text, bytes }]
        : []
    }
    return []
  })
}

/** Some senders put a digest's hex digits into base64. */
function unwrapped(sighting: Sighting): Sighting[] {
  const { syntax, bytes } = sighting
  const text = bytes.toString('latin1')
  const inner =
    syntax.encoding === 'base64' && !syntax.prefix && !syntax.separator ? decode(text, 'hex') : null
  if (!inner) return [sighting]
  return [
    {
      ...sighting,
      syntax: { ...syntax, encoding: 'hex', wrapper: { encoding: 'base64' } },
      text,
      bytes: inner,
    },
  ]
}

function sightingsIn({ source, name, value }: NamedValue): Sighting[] {
  const isNamed = SIGNATURE_NAME.test(name)
  // In "v1,… v1,…" the comma belongs to the prefix.
  for (const separator of /^v\d\w?,/.test(value) ? [' '] : ['', ',', ';', '|', '&', ' ']) {
    const entries = (separator ? value.split(separator) : [value]).map((entry) => entry.trim())
    const found = entries.flatMap(readEntry).map(({ prefix, encoding, text, bytes }) => {
      const syntax = { ...source, encoding, ...(prefix && { prefix }), ...(separator && { separator }) }
      return { syntax, text, bytes, entries: separator ? entries : [], isNamed }
    })
    if (found.length > 0) return found.flatMap(unwrapped)
  }
  return []
}

/** Those whose name says "signature" come first. */
export function findSignatures(values: NamedValue[]): Sighting[] {
  const rank = ({ name }: NamedValue): number => Number(!SIGNATURE_NAME.test(name))
  return values
    .filter(({ value }) => value.length <= MAX_VALUE_LENGTH)
    .toSorted((one, other) => rank(one) - rank(other))
    .flatMap(sightingsIn)
    .slice(0, MAX_SIGHTINGS)
}

export const isInBody = ({ syntax }: Sighting): boolean => (syntax.form ?? syntax.json) !== undefined

/** Such a signature is one of the event's own fields, and so cannot be of the whole body. */
export function isAmongFields(sighting: Sighting, { body }: WireRequest): boolean {
  return isInBody(sighting) || (sighting.syntax.query !== undefined && body.length === 0)
}
