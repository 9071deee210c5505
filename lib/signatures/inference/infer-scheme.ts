import type { WireRequest } from '@/lib/wire/request'
import { tidy } from '../diagnosis/faults/paste-damage'
import { coverageOf } from '../scheme/coverage'
import type { Scheme } from '../scheme/scheme'
import { schemeSchema } from '../scheme/scheme-schema'
import { describeSource } from '../scheme/source'
import { findSignatures, namedValues, type NamedValue } from './find-signatures'
import type { InferenceView, InferredScheme } from './inference-view'
import { matchCatalogue } from './match-catalogue'
import { searchSchemes, type Budget, type Found } from './search-schemes'

export interface RequestWithSecret {
  request: WireRequest
  secret: string
  /** The body went through a clipboard, which can change its line ends and its last newline. */
  wasPasted?: boolean
}

export const BUDGET: Budget = { maxCandidates: 500_000, maxMs: 3000 }

/** A header that holds the secret itself, perhaps after a word such as Bearer. */
function findToken(values: NamedValue[], secret: string): Scheme | undefined {
  const prefixOf = (value: string): string => value.slice(0, -secret.length)
  const token = values.find(
    ({ source, value }) => source.header && value.endsWith(secret) && /^(\w+[ =])?$/.test(prefixOf(value)),
  )
  const prefix = token && prefixOf(token.value)
  const signature = { ...token?.source, encoding: 'text', ...(prefix && { prefix }) }
  return schemeSchema.safeParse({ algorithm: 'token', signature, message: '' }).data
}

function* notesOn({ scheme, respelled, signatureText }: Found): Generator<string> {
  if (respelled) yield `The body was signed ${respelled}. Pasting probably changed that.`
  if (scheme.timestamp)
    yield `One request does not show a tolerance. The scheme starts with ${scheme.timestamp.toleranceSeconds} seconds.`
  if (scheme.signature.encoding === 'base64' && !/[+/]/.test(signatureText)) {
    yield 'This signature is the same in base64 and base64url. If later ones cannot be read, switch the encoding.'
  }
  if (coverageOf(scheme).body !== 'whole')
    yield 'The signature does not cover the whole body, so the rest can be changed unnoticed.'
}

/** Finds the scheme that gives a request's signature from its secret: a provider's, or else any of the usual build. */
export function inferScheme(
  { request, secret: given, wasPasted = false }: RequestWithSecret,
  budget = BUDGET,
): InferenceView {
  const secrets = [...new Set([given, tidy(given)])].filter(Boolean)
  const values = namedValues(request)
  const sightings = findSignatures(values)
  const places = [...new Set(sightings.map(({ syntax }) => describeSource(syntax)))]
  const offer = (
    match: Pick<InferredScheme, 'scheme' | 'providers'>,
    secret: string,
    notes: string[],
  ): InferredScheme => {
    if (secret === given) return { ...match, tidiedSecret: null, notes }
    return {
      ...match,
      tidiedSecret: secret,
      notes: ['The secret fits only without the blanks or quotes around it.', ...notes],
    }
  }

  const unsearched = { places, candidates: 0, stoppedEarly: false }
  for (const secret of secrets) {
    const known = matchCatalogue(request, secret)
    if (known) return { ...unsearched, match: offer(known, secret, []) }
  }
  const { found, ...report } = searchSchemes({ request, values, sightings, secrets, wasPasted }, budget)
  if (found) {
    const known = found.respelled ? matchCatalogue(found.request, found.secret) : null
    const match = known ?? { scheme: found.scheme, providers: [] }
    return {
      places,
      ...report,
      match: offer(match, found.secret, [...notesOn(found)].slice(0, known ? 1 : undefined)),
    }
  }
  for (const secret of secrets) {
    const scheme = findToken(values, secret)
    if (scheme)
      return {
        ...unsearched,
        match: offer({ scheme, providers: [] }, secret, [
          'Nothing is signed: the header holds the secret itself.',
        ]),
      }
  }
  return { places, ...report, match: null }
}
