import type { WireRequest } from '@/lib/wire/request'
import { tidy } from '../diagnosis/faults/paste-damage'
import { partlySignedChecks } from '../judge/unsigned-fields'
import { custom } from '../providers/custom'
import { describeCheck } from '../providers/verdict'
import { coverageOf } from '../scheme/coverage'
import { Fields } from '../scheme/fields'
import type { Scheme } from '../scheme/scheme'
import { schemeSchema } from '../scheme/scheme-schema'
import { describeSource } from '../scheme/source'
import { chooseScheme } from './alternatives'
import { Effort, type Budget, type Watcher } from './effort'
import { bodyValues, fitsTemplate } from './field-values'
import { findSignatures, isAmongFields, isInBody, namedValues, type NamedValue } from './find-signatures'
import type { InferenceView, InferredScheme } from './inference-view'
import { matchCatalogue } from './match-catalogue'
import { searchFields } from './search-fields'
import { searchSchemes, type Found, type Search } from './search-schemes'

export interface RequestWithSecret {
  request: WireRequest
  secret: string
  /** The body went through a clipboard, which can change its line ends and its last newline. */
  wasPasted?: boolean
  /** Further requests of the same sender, which choose between schemes that fit the first. */
  others?: WireRequest[]
}

/** What was found, with how many of the other requests bear such a signature, and how many of those it verifies. */
type Choice = Found & ReturnType<typeof chooseScheme> & { comparedWith: number }

/** This leaves time, of the ten seconds, for a worker to start and for the choice between schemes. */
export const BUDGET: Budget = { maxCandidates: 20_000_000, maxMs: 7500 }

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

/** The place of the likeliest signature decides which family of schemes comes first. */
function* searchAll(search: Search, effort: Effort): Generator<Found> {
  const [likeliest] = search.sightings
  if (!likeliest) return
  const areFieldsFirst = isAmongFields(likeliest, search.request)
  if (!areFieldsFirst) {
    effort.begin('body', 0.4)
    yield* searchSchemes(search, effort)
  }
  effort.begin('fields', areFieldsFirst && !search.sightings.every(isInBody) ? 0.9 : 1)
  yield* searchFields(search, effort)
  if (!areFieldsFirst) return
  effort.begin('body', 1)
  yield* searchSchemes(search, effort)
}

/** The first scheme that also verifies another request, or else the first of all. */
function choose(search: Search, others: WireRequest[], effort: Effort): Choice | null {
  const otherFields = others.map((other) => new Fields(other))
  const values = [...search.fieldValues, ...search.values.filter(fitsTemplate)]
  let fallback: Choice | null = null
  for (const found of searchAll(search, effort)) {
    const first = new Fields(found.request)
    const { signature } = found.scheme
    // A retry of the first request tells nothing new.
    const signed = otherFields.filter(
      (other) => ![undefined, first.read(signature)].includes(other.read(signature)),
    )
    const chosen = chooseScheme(found.scheme, found.secret, values, [first, ...signed])
    const choice = { ...found, ...chosen, comparedWith: signed.length }
    if (signed.length === 0 || chosen.confirmedBy > 0) return choice
    fallback ??= choice
  }
  return fallback
}

function* notesOn({
  scheme,
  request,
  respelled,
  signatureText,
  confirmedBy,
  comparedWith,
}: Choice): Generator<string> {
  if (respelled) yield `The body was signed ${respelled}. Pasting probably changed that.`
  if (confirmedBy > 0) {
    yield `It also verifies ${comparedWith === 1 ? 'the second request' : `${confirmedBy} of ${comparedWith} other requests`}.`
  } else if (comparedWith > 0) {
    yield 'It verifies no other request that was given. Those have another secret or were changed, or the sender has a rule that was not found.'
  }
  if (scheme.timestamp)
    yield `One request does not show a tolerance. The scheme starts with ${scheme.timestamp.toleranceSeconds} seconds.`
  if (
    scheme.signature.encoding === 'base64' &&
    !scheme.signature.anyAlphabet &&
    !/[+/]/.test(signatureText)
  ) {
    yield 'This signature is the same in base64 and base64url. If later ones cannot be read, switch the encoding.'
  }
  const { body } = coverageOf(scheme)
  if (body === 'none' && request.body.length > 0) yield describeCheck({ code: 'body_not_signed' }).text
  if (body === 'part')
    yield* partlySignedChecks(custom, scheme, new Fields(request)).map((check) => describeCheck(check).text)
}

/** Finds the scheme that gives a request's signature from its secret: a provider's, or else any of the usual build. */
export function inferScheme(
  { request, secret: given, wasPasted = false, others = [] }: RequestWithSecret,
  budget = BUDGET,
  watch?: Watcher,
): InferenceView {
  const effort = new Effort(budget, watch)
  const secrets = [...new Set([given, tidy(given)])].filter(Boolean)
  const values = namedValues(request)
  const fieldValues = bodyValues(new Fields(request))
  const sightings = findSignatures([...values, ...fieldValues]).filter(({ text }) => !secrets.includes(text))
  const places = [...new Set(sightings.map(({ syntax }) => describeSource(syntax)))]
  const offer = (
    match: Pick<InferredScheme, 'scheme' | 'providers'> & Partial<InferredScheme>,
    secret: string,
    notes: string[],
  ): InferenceView => {
    const isTidied = secret !== given
    const tidyNotes = isTidied ? ['The secret fits only without the blanks or quotes around it.'] : []
    return {
      match: {
        alternatives: [],
        ...match,
        tidiedSecret: isTidied ? secret : null,
        notes: [...tidyNotes, ...notes],
      },
      places,
      candidates: effort.candidates,
      stoppedEarly: false,
    }
  }

  for (const secret of secrets) {
    const known = matchCatalogue(request, secret)
    if (known) return offer(known, secret, [])
  }
  const choice = choose({ request, values, fieldValues, sightings, secrets, wasPasted }, others, effort)
  if (choice) {
    const { scheme, alternatives, secret, respelled } = choice
    const known = respelled ? matchCatalogue(choice.request, secret) : null
    const notes = [...notesOn(choice)].slice(0, known ? 1 : undefined)
    return offer(known ?? { scheme, alternatives, providers: [] }, secret, notes)
  }
  for (const secret of secrets) {
    const scheme = findToken(values, secret)
    if (scheme)
      return offer({ scheme, providers: [] }, secret, [
        'Nothing is signed: the header holds the secret itself.',
      ])
  }
  return { match: null, places, candidates: effort.candidates, stoppedEarly: effort.stoppedEarly }
}
