import type { WireRequest } from '@/lib/wire/request'
import { schemesOf, type Provider } from '../providers/provider'
import { providers } from '../providers/registry'
import { algorithms } from '../scheme/algorithm'
import { Fields } from '../scheme/fields'
import { renderText } from '../scheme/message'
import { readSignatures } from '../scheme/read-signatures'
import type { Scheme } from '../scheme/scheme'
import { readTimestamp } from '../scheme/timestamp'
import { applies, signedUnits } from '../scheme/verify'

const SCORE = { readable: 6, present: 1, timestamp: 2, mark: 3, mainScheme: 1, noMark: -0.5 }
/** A readable signature, or an unreadable one with another sign, or two other signs. */
const MIN_SCORE = 3.5
/** Two signs behind the likeliest, a provider is no longer a candidate. */
const MAX_GAP = 2 * SCORE.mark
const MIN_RSA_BYTES = 128

function scoreScheme(scheme: Scheme, fields: Fields): number {
  const [unit] = applies(scheme, fields) ? signedUnits(scheme, fields) : []
  if (!unit) return 0
  const { isPresent, decoded } = readSignatures(scheme, unit)
  if (!isPresent) return 0
  // A hex digest is valid base64 too, but far shorter than an RSA signature.
  const minBytes = algorithms[scheme.algorithm].family.startsWith('rsa') ? MIN_RSA_BYTES : 0
  if (!decoded.some(({ length }) => length >= minBytes)) return SCORE.present
  if (!scheme.timestamp) return SCORE.readable
  return readTimestamp(scheme, unit) ? SCORE.readable + SCORE.timestamp : SCORE.present
}

function score(provider: Provider, fields: Fields): number {
  const bySignature = schemesOf(provider).map((scheme, index) => {
    const points = scoreScheme(scheme, fields)
    return points >= SCORE.readable && index === 0 ? points + SCORE.mainScheme : points
  })
  const signature = Math.max(0, ...bySignature)
  const headerCount = provider.ownHeaders.filter((name) => fields.header(name) !== undefined).length
  const { handshake } = provider
  if (handshake?.proof !== 'signature' && !handshake?.isCommon && handshake?.matches(fields))
    return SCORE.readable
  // The shape of a body only tells providers apart; alone it proves too little.
  if (signature === 0 && headerCount === 0) return 0
  const marks = Object.entries(provider.marks).filter(([template, pattern]) => {
    const text = renderText(template, fields)
    return text !== null && pattern.test(text.slice(0, 200))
  })
  // So a scheme's generic provider comes before one of its users that left no mark.
  const lacksMarks = marks.length === 0 && Object.keys(provider.marks).length > 0
  return signature + (headerCount + marks.length) * SCORE.mark + (lacksMarks ? SCORE.noMark : 0)
}

/** The ids of the providers that a request looks like, likeliest first. No secret is needed. */
export function detectProviders(request: WireRequest, fields = new Fields(request)): string[] {
  const scored = providers.map((provider) => ({ id: provider.id, points: score(provider, fields) }))
  const best = Math.max(...scored.map(({ points }) => points))
  return scored
    .filter(({ points }) => points >= MIN_SCORE && best - points < MAX_GAP)
    .sort((one, other) => other.points - one.points)
    .map(({ id }) => id)
}
