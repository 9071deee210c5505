import type { WireRequest } from '@/lib/wire/request'
import { checkDigest } from '../scheme/digest'
import { Fields } from '../scheme/fields'
import type { Scheme } from '../scheme/scheme'
import { schemeSchema } from '../scheme/scheme-schema'
import { verify } from '../scheme/verify'
import { arrangeMessages, toTemplate, type Piece } from './arrange-messages'
import type { Effort } from './effort'
import { findKeys, type Keying } from './find-keys'
import { isInBody, type NamedValue, type Sighting } from './find-signatures'
import { messageParts } from './message-parts'

export interface Found {
  scheme: Scheme
  secret: string
  /** With the body that was signed, which pasting may have changed. */
  request: WireRequest
  respelled?: string
  signatureText: string
}

export interface Search {
  request: WireRequest
  /** Of the headers and the query. */
  values: NamedValue[]
  /** Of a form or JSON body. */
  fieldValues: NamedValue[]
  sightings: Sighting[]
  secrets: string[]
  wasPasted: boolean
}

const MAX_COST = 11

/** A match counts only once the real verifier agrees, with the scheme as it will be offered. */
function confirm(
  given: WireRequest,
  { syntax, text }: Sighting,
  { rule, secret }: Keying,
  pieces: Piece[],
): Found | null {
  const parts = pieces.filter((piece) => typeof piece !== 'string')
  const timestamp = parts.find((part) => part.timestamp)?.timestamp
  const body = parts.find((part) => part.respelled)
  const request = body ? { ...given, body: body.bytes } : given
  const { data: scheme } = schemeSchema.safeParse({
    ...rule,
    signature: syntax,
    ...(timestamp && { timestamp }),
    message: toTemplate(pieces),
  })
  if (!scheme || verify(scheme, new Fields(request), [secret]).outcome !== 'match') return null
  return { scheme, secret, request, respelled: body?.respelled, signatureText: text }
}

/** Schemes over the body and the headers that give the signature. The likeliest are tried first. */
export function* searchSchemes(
  { request, values, sightings, secrets, wasPasted }: Search,
  effort: Effort,
): Generator<Found> {
  const targets = sightings
    .filter((sighting) => !isInBody(sighting))
    .map((sighting) => ({ sighting, keys: findKeys(secrets, sighting.bytes) }))
    .filter(({ keys }) => keys.length > 0)
  if (targets.length === 0) return
  const partsOf = messageParts(new Fields(request), values, wasPasted)
  for (let cost = 0; cost <= MAX_COST; cost++) {
    for (const { sighting, keys } of targets) {
      for (const pieces of arrangeMessages(partsOf(sighting), sighting.syntax.prefix ?? '', cost)) {
        const message = [
          Buffer.concat(
            pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : piece.bytes)),
          ),
        ]
        for (const key of keys) {
          if (!effort.spend()) return
          const found =
            checkDigest(key.rule.algorithm, key.material, message, [sighting.bytes]) &&
            confirm(request, sighting, key, pieces)
          if (found) yield found
        }
      }
    }
  }
}
