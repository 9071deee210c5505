import type { Span } from '@/lib/wire/bodies/span'
import { withHeader, type WireRequest } from '@/lib/wire/request'
import { CannotSign } from './cannot-sign'
import { Fields } from './fields'
import { InnerValue } from './inner-value'
import type { Source } from './scheme'
import { describeSource, outerSource, placeOf, splitName } from './source'

/** Changes one pair of a query or form, and leaves the spelling of the others alone. */
function withPair(encoded: string, name: string, value: string): string {
  const pairs = encoded ? encoded.split('&') : []
  // An escaped character takes nine at most, and the value, which can be huge, is not decoded.
  const index = pairs.findIndex((pair) => new URLSearchParams(pair.slice(0, 9 * name.length + 1)).has(name))
  pairs[index < 0 ? pairs.length : index] = new URLSearchParams([[name, value]]).toString()
  return pairs.join('&')
}

export function splice(body: Buffer, [start, end]: Span, text: string | Buffer): Buffer {
  return Buffer.concat([body.subarray(0, start), Buffer.from(text), body.subarray(end)])
}

function refusePastLimit({ passedLimit }: Fields): void {
  if (passedLimit) throw new CannotSign(`The body has ${passedLimit}.`)
}

function withFormField(fields: Fields, name: string, value: string): Buffer {
  const { body } = fields.request
  if (!/^multipart\//i.test(fields.header('content-type') ?? '')) {
    if (!fields.formDocument.urlEncoded) refusePastLimit(fields)
    return Buffer.from(withPair(body.toString('latin1'), name, value), 'latin1')
  }
  const part = fields.formDocument.part(name)
  refusePastLimit(fields)
  if (!part) throw new CannotSign(`The multipart body has no field "${name}".`)
  const start = part.byteOffset - body.byteOffset
  return splice(body, [start, start + part.length], value)
}

/** Adds the path to the deepest object on it that exists, or as the next element of an array. */
function withNewJsonField(fields: Fields, path: string, json: string): Buffer {
  const { document } = fields
  const { body } = fields.request
  const steps = fields.jsonSteps(path)
  const depth = steps.findIndex((_, index) => !document.kind(steps.slice(0, index + 1)))
  const parent = steps.slice(0, depth)
  const [step = '', ...rest] = steps.slice(depth)
  const kind = document.kind(parent)
  const span = document.span(parent)
  if (!span || (kind !== 'object' && !(kind === 'array' && /^\d+$/.test(step))))
    throw new CannotSign(`The body has no place for "${path}".`)
  const nested = rest.reduceRight((inner, key) => `{${JSON.stringify(key)}:${inner}}`, json)
  const member = kind === 'object' ? `${JSON.stringify(step)}: ${nested}` : nested
  // It follows the last member, before the whitespace that leads to the closing bracket.
  let end = span[1] - 1
  while ((body[end - 1] ?? 0) <= 0x20) end--
  return splice(body, [end, end], document.count(parent) > 0 ? `,${member}` : member)
}

function withJsonField(fields: Fields, path: string, value: string): Buffer {
  const { document } = fields
  const steps = fields.jsonSteps(path)
  const span = document.span(steps)
  refusePastLimit(fields)
  if (!document.isValid) throw new CannotSign(`The body must be JSON, since "${path}" is written into it.`)
  // The offsets are those of the plaintext.
  if (fields.context.plaintext) throw new CannotSign(`The body has no place for "${path}".`)
  const isNumber = document.kind(steps) !== 'string' && /^[1-9]\d{0,14}$/.test(value)
  const json = isNumber ? value : JSON.stringify(value)
  return span ? splice(fields.request.body, span, json) : withNewJsonField(fields, path, json)
}

/** JSON with one value set and every other byte kept. */
export function withJsonValue(json: Buffer, path: string, value: string): Buffer {
  return writeField(new Fields({ method: 'POST', url: '', headers: [], body: json }), { json: path }, value)
    .body
}

function withInnerValue(fields: Fields, outer: Source, path: string, value: string): WireRequest {
  const held = new InnerValue(fields.read(outer) ?? '{}')
  if (!held.json) throw new CannotSign(`The ${describeSource(outer)} holds no JSON to write "${path}" into.`)
  return writeField(fields, outer, held.rewrap(withJsonValue(held.json, path, value)))
}

/** The request with one value set and every other byte kept. */
export function writeField(fields: Fields, source: Source, value: string): WireRequest {
  const { request } = fields
  const { inner } = splitName(source[placeOf(source) ?? 'header'] ?? '')
  if (inner !== undefined) return withInnerValue(fields, outerSource(source), inner, value)
  if (source.header !== undefined)
    return { ...request, headers: withHeader(request.headers, source.header, value) }
  if (source.json !== undefined) return { ...request, body: withJsonField(fields, source.json, value) }
  if (source.form !== undefined) return { ...request, body: withFormField(fields, source.form, value) }
  const [, base, query = ''] = /^([^?#]*)\??([^#]*)/.exec(request.url) ?? []
  return { ...request, url: `${base}?${withPair(query, source.query ?? '', value)}` }
}
