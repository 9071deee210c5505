import type { Scheme, Source } from './scheme'
import { isSameSource, outerSource, placeOf } from './source'
import { placeholdersOf, type Placeholder } from './template'

export interface Coverage {
  body: 'whole' | 'part' | 'none'
  timestamp: boolean
  url: boolean
}

const cache = new WeakMap<Scheme, Coverage>()

/** Those of the message, and of the claims that a token must have. */
export function signedPlaceholders({ message, jws }: Scheme): Placeholder[] {
  return [message, ...Object.values(jws?.claims ?? {})].flatMap((template) => placeholdersOf(template))
}

/** Whether the source is, or is inside, a JWS with its payload attached. */
export function isInToken({ jws, message, signature }: Scheme, source: Source): boolean {
  return !!jws && !message && isSameSource(outerSource(source), signature)
}

function measure(scheme: Scheme): Coverage {
  // What such a request signs is known only from the request.
  if (scheme.httpSignature) return { body: 'whole', timestamp: true, url: true }
  const placeholders = signedPlaceholders(scheme)
  const fields = new Set<string>(placeholders.map(({ field }) => field))
  const { timestamp = {}, signature } = scheme
  const selected = scheme.fields?.from
  const isWhole =
    ['body', 'plaintext', 'sortedForm'].some((field) => fields.has(field)) ||
    !!scheme.bodyDigest ||
    scheme.algorithm === 'aes-gcm'
  const isPart = (['json', 'form'] as const).some(
    (place) =>
      fields.has(place) || selected === place || isInToken(scheme, { [place]: signature[place] ?? '' }),
  )
  const timestampPlace = placeOf(timestamp)
  return {
    body: isWhole ? 'whole' : isPart ? 'part' : 'none',
    timestamp:
      fields.has('timestamp') ||
      (isWhole && (timestampPlace === 'json' || timestampPlace === 'form')) ||
      (selected !== undefined && selected === timestampPlace) ||
      isInToken(scheme, timestamp) ||
      placeholders.some(({ field, name }) => field === 'header' && isSameSource({ header: name }, timestamp)),
    url: ['url', 'host', 'path', 'pathname'].some((field) => fields.has(field)),
  }
}

/** What a scheme's signature vouches for. */
export function coverageOf(scheme: Scheme): Coverage {
  const coverage = cache.get(scheme) ?? measure(scheme)
  cache.set(scheme, coverage)
  return coverage
}
