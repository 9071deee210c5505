import { createHash } from 'node:crypto'
import type { Span } from '@/lib/wire/bodies/span'
import type { Provider } from '../providers/provider'
import { coverageOf } from '../scheme/coverage'
import type { Fields } from '../scheme/fields'
import type { JsonDocument } from '../scheme/json-document'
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

function bodyParts(scheme: Scheme, fields: Fields, ignored: Source[]): Buffer[] {
  // Each item is an event of its own, which its signed fields describe.
  const items = scheme.items === undefined ? [] : signedUnits(scheme, fields)
  if (items.length > 0)
    return items.flatMap((item) => buildMessage(scheme.message, item).parts.map(({ bytes }) => bytes))
  // The order of such a form's fields is not signed, so a replay could change it.
  const isSorted = placeholdersOf(scheme.message).some(({ field }) => field === 'sortedForm')
  const sorted = isSorted && !ignored.some(({ form }) => form) && fields.formDocument.sorted()
  if (sorted) return [sorted]

  const body = fields.context.plaintext ?? fields.request.body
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

/** The signed headers and parameters, and the event type, since one body can be sent under several types. */
function otherValues(provider: Provider, scheme: Scheme, fields: Fields, ignored: Source[]): unknown[] {
  const changing = scheme.timestamp ? [...ignored, scheme.timestamp] : ignored
  const changes = ({ field, name }: Placeholder): boolean =>
    name !== '' && changing.some((source) => isSameSource({ [field]: name }, source))
  const signed = placeholdersOf(scheme.message)
    .filter((placeholder) => ['header', 'query'].includes(placeholder.field) && !changes(placeholder))
    .map(({ label }) => renderText(`{${label}}`, fields))
  const types = provider.eventType.filter((template) => !placeholdersOf(template).some(changes))
  return [...signed, renderFirst(types, fields)]
}

/** A hash that every attempt at one event shares. `scheme` is the form that the request came in. */
export function hashContent(provider: Provider, scheme: Scheme, fields: Fields): string {
  const { ignore = [] } = provider.duplicates
  const parts = [...urlParts(scheme, fields, ignore), ...bodyParts(scheme, fields, ignore)]
  // The lengths keep bytes from passing from one part into the next.
  const head = [otherValues(provider, scheme, fields, ignore), parts.map(({ length }) => length)]
  const hash = createHash('sha256').update(JSON.stringify(head))
  for (const part of parts) hash.update(part)
  return hash.digest('base64url').slice(0, HASH_CHARACTERS)
}
