import { hash } from 'node:crypto'
import type { Span } from '@/lib/wire/bodies/span'
import type { Provider } from '../providers/provider'
import { coverageOf, isInToken } from '../scheme/coverage'
import type { Fields } from '../scheme/fields'
import { readComponents, readHttpSignatures } from '../scheme/http-signature'
import { InnerValue } from '../scheme/inner-value'
import { joinFields } from '../scheme/join-fields'
import type { JsonDocument } from '../scheme/json-document'
import { listFields } from '../scheme/list-fields'
import { buildMessage, renderFirst, renderText } from '../scheme/message'
import type { Scheme, Source } from '../scheme/scheme'
import { isSameSource } from '../scheme/source'
import { placeholdersOf, type Placeholder } from '../scheme/template'
import { signedUnits } from '../scheme/verify'

/** Far above any real batch. */
const MAX_ELEMENTS = 1000
/** 132 bits. */
const HASH_CHARACTERS = 22

/** Where the values of a path stand. A `*` in it stands for every element. */
function jsonSpans(document: JsonDocument, steps: string[]): Span[] {
  const star = steps.indexOf('*')
  const keys = star < 0 ? null : document.keys(steps.slice(0, star)).slice(0, MAX_ELEMENTS)
  const paths = keys?.map((key) => steps.with(star, key)) ?? [steps]
  return paths.map((path) => document.span(path)).filter((span) => span !== undefined)
}

/** Where the value of `name` stands in a URL-encoded form or query. */
function pairSpans(pairs: Buffer, name: string): Span[] {
  const key = `${name}=`
  const isFirst = pairs.toString('utf8', 0, Buffer.byteLength(key)) === key
  const keyStart = isFirst ? 0 : pairs.indexOf(`&${key}`) + 1
  if (!isFirst && keyStart === 0) return []
  const end = pairs.indexOf('&', keyStart)
  return [[keyStart + Buffer.byteLength(key), end < 0 ? pairs.length : end]]
}

/** The bytes around the spans. */
function without(bytes: Buffer, spans: Span[]): Buffer[] {
  const pieces: Buffer[] = []
  let offset = 0
  for (const [start, end] of spans.sort((one, other) => one[0] - other[0])) {
    pieces.push(bytes.subarray(offset, start))
    offset = Math.max(offset, end)
  }
  return [...pieces, bytes.subarray(offset)]
}

/** The selected fields, where no replay can change them: neither their order nor other fields are signed. */
function selectedParts(
  { fields: selection, signature, items }: Scheme,
  fields: Fields,
  ignored: Source[],
): Buffer[] | null {
  if (!selection || selection.from === 'header' || items !== undefined) return null
  const root = selection.path === undefined ? '' : `${selection.path}.`
  const names = ignored.map((source) => source[selection.from])
  const kept = listFields(selection, fields, signature)?.filter(
    ({ name, steps }) => !names.includes(root + (steps?.join('.') ?? name)),
  )
  return kept?.length ? [joinFields(kept, selection)] : null
}

/** These differ between attempts, or describe the body, which counts anyway. */
const CHANGING_COMPONENTS = ['date', 'content-digest', 'content-length']

function signedComponents(fields: Fields): string[] {
  const components = readComponents(readHttpSignatures(fields)[0]?.input[0] ?? [], fields)
  return components.flatMap((one) =>
    'line' in one && !CHANGING_COMPONENTS.includes(one.name) ? one.line : [],
  )
}

function bodyParts(scheme: Scheme, fields: Fields, ignored: Source[]): Buffer[] {
  // Each item is an event of its own, which its signed fields describe.
  const items = scheme.items === undefined ? [] : signedUnits(scheme, fields)
  if (items.length > 0)
    return items.flatMap((item) => buildMessage(scheme.message, item).parts.map(({ bytes }) => bytes))
  const token =
    scheme.signature.header === undefined &&
    isInToken(scheme, scheme.signature) &&
    fields.read(scheme.signature)
  const claims = token && new InnerValue(token).json
  if (claims) return [claims]
  // The order of such a form's fields is not signed, so a replay could change it.
  const isSorted = placeholdersOf(scheme.message).some(({ field }) => field === 'sortedForm')
  const sorted = isSorted && !ignored.some(({ form }) => form) && fields.formDocument.sorted()
  if (sorted) return [sorted]

  const body = fields.context.plaintext ?? fields.request.body
  if (ignored.every(({ json, form }) => (json ?? form) === undefined)) return [body]
  const spans = ignored.flatMap(({ json, form }) => {
    if (json !== undefined) return jsonSpans(fields.document, json.split('.'))
    return form === undefined ? [] : pairSpans(body, form)
  })
  return without(body, spans)
}

/** The URL counts where it is signed, or where there is no body to carry the event. */
function urlParts(scheme: Scheme, fields: Fields, ignored: Source[]): Buffer[] {
  if (!coverageOf(scheme).url && fields.request.body.length > 0) return []
  const [path = '', ...rest] = (renderText('{path}', fields) ?? '').split('?')
  const pairs = Buffer.from(rest.join('?'))
  const spans = ignored.flatMap(({ query }) => (query === undefined ? [] : pairSpans(pairs, query)))
  return [Buffer.from(path), ...without(pairs, spans)]
}

/** What is left out of the content, and the templates of what counts besides the body and URL. */
interface Recipe {
  ignored: Source[]
  signedValues: string[]
  eventType: string[]
}

function makeRecipe(provider: Provider, scheme: Scheme, hasId: boolean): Recipe {
  const { ignore = [] } = provider.duplicates
  const changing = [...ignore, scheme.signature, scheme.timestamp ?? {}]
  const changes = ({ field, name }: Placeholder): boolean =>
    name !== '' && changing.some((source) => isSameSource({ [field]: name }, source))
  const signed = placeholdersOf(scheme.message).filter(
    ({ field }) =>
      field === 'header' || field === 'query' || (!!scheme.fields && (field === 'json' || field === 'form')),
  )
  return {
    // A retry can be dated and signed anew. Without an id, though, a time in the body may be all that tells events apart.
    ignored: hasId ? changing : ignore,
    signedValues: signed.filter((each) => !changes(each)).map(({ label }) => `{${label}}`),
    eventType: provider.eventType.filter((template) => !placeholdersOf(template).some(changes)),
  }
}

/** A scheme belongs to one provider, so it is key enough. */
const recipesWithId = new WeakMap<Scheme, Recipe>()
const recipesWithoutId = new WeakMap<Scheme, Recipe>()

/** A hash that every attempt at one event shares. `scheme` is the form that the request came in. */
export function hashContent(provider: Provider, scheme: Scheme, fields: Fields, hasId: boolean): string {
  const recipes = hasId ? recipesWithId : recipesWithoutId
  const recipe = recipes.get(scheme) ?? makeRecipe(provider, scheme, hasId)
  recipes.set(scheme, recipe)
  const selected = selectedParts(scheme, fields, recipe.ignored)
  const parts = selected
    ? [...selected, ...(coverageOf(scheme).body === 'whole' ? bodyParts(scheme, fields, recipe.ignored) : [])]
    : [...urlParts(scheme, fields, recipe.ignored), ...bodyParts(scheme, fields, recipe.ignored)]
  const content = [
    // One body can be sent under several types.
    renderFirst(recipe.eventType, fields),
    scheme.httpSignature
      ? signedComponents(fields)
      : recipe.signedValues.map((template) => renderText(template, fields)),
    parts.map((part) => hash('sha256', part, 'base64')),
  ]
  return hash('sha256', JSON.stringify(content), 'base64url').slice(0, HASH_CHARACTERS)
}
