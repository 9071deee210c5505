import type { Scheme, Source } from '../scheme/scheme'
import { placeOf, type Place } from '../scheme/source'
import { parseTemplate, type Filter, type Placeholder } from '../scheme/template'
import type { Writer } from './writer'

interface Value {
  code: string
  isBytes?: boolean
}

const MAX_LINE_LENGTH = 72

export function parsedBody(out: Writer, { encryption }: Pick<Scheme, 'encryption'>): string {
  const body = encryption ? out.dialect.variable('plaintext') : out.call('body')
  return out.keep('fields', () => out.call('parseJson', body))
}

function readPlace(out: Writer, scheme: Scheme, place: Place, name: string): string {
  const { literal, variable } = out.dialect
  if (place === 'header') return out.call('headerValue', variable('request'), literal(name.toLowerCase()))
  if (place !== 'json') return out.call(`${place}Value`, variable('request'), literal(name))
  const [outer = '', inner] = name.split('->')
  const text = out.call('jsonText', scheme.items ? variable('item') : parsedBody(out, scheme), literal(outer))
  return inner === undefined
    ? text
    : out.call('jsonText', out.call('parseJson', out.call('utf8', text)), literal(inner))
}

export function readSource(out: Writer, scheme: Scheme, source: Source): string {
  const place = placeOf(source) ?? 'header'
  return readPlace(out, scheme, place, source[place] ?? '')
}

export function readEntries(out: Writer, scheme: Scheme): string {
  const { signature } = scheme
  const separator = out.dialect.literal(signature.separator ?? '')
  return out.keep('entries', () => out.call('splitList', readSource(out, scheme, signature), separator))
}

export function readTimestamp(out: Writer, scheme: Scheme): string {
  const { entry, ...source } = scheme.timestamp ?? {}
  return out.keep('timestamp', () =>
    entry
      ? out.call('findEntry', readEntries(out, scheme), out.dialect.literal(entry))
      : readSource(out, scheme, source),
  )
}

function readField(out: Writer, scheme: Scheme, { field, name }: Placeholder): Value {
  switch (field) {
    case 'body':
      return { code: out.call('body'), isBytes: true }
    case 'plaintext':
      return { code: out.dialect.variable('plaintext'), isBytes: true }
    case 'timestamp':
      return { code: readTimestamp(out, scheme) }
    case 'method':
    case 'url':
      return { code: out.call(field) }
    case 'host':
    case 'path':
      return { code: out.call(`${field}Of`, out.call('url')) }
    case 'sortedForm':
      return { code: out.call('sortedForm', out.call('body')) }
    case 'option':
      return { code: out.dialect.constant('webhookId', '').name }
    case 'header':
    case 'json':
    case 'form':
    case 'query':
      return { code: readPlace(out, scheme, field, name) }
    default:
      throw new RangeError(`No code is written for {${field}}.`)
  }
}

const asText = (out: Writer, { code, isBytes }: Value): string => (isBytes ? out.call('asText', code) : code)

function applyFilter(out: Writer, value: Value, filter: Filter): string {
  if (filter === 'lower' || filter === 'upper' || filter === 'unescapeUrl')
    return out.call(filter, asText(out, value))
  const bytes = value.isBytes ? value.code : out.call('utf8', value.code)
  if (filter === 'crc32') return out.call('checksum', bytes)
  if (filter === 'base64') return out.call('toBase64', bytes)
  return out.call('toHex', out.call('digest', out.dialect.hash(filter), bytes))
}

function textToBytes(out: Writer, parts: string[]): string {
  const { joinText, joinLines } = out.dialect
  if (parts.length === 1) return out.call('utf8', parts.join(''))
  const line = joinText(parts)
  if (line.length <= MAX_LINE_LENGTH) return out.call('utf8', line)
  // Each value starts a line, and fixed text ends it.
  const lines: string[] = []
  for (const part of parts)
    lines.push(/^["']/.test(part) && lines.length > 0 ? `${lines.pop()}, ${part}` : part)
  return out.call('utf8', joinLines(lines))
}

/** An expression for the bytes that are signed. */
export function writeMessage(out: Writer, scheme: Scheme): string {
  const values = parseTemplate(scheme.message).flatMap(({ isOptional, pieces }) => {
    const group = pieces.map((piece): Value => {
      if (typeof piece === 'string') return { code: out.dialect.literal(piece) }
      const filtered = (value: Value, filter: Filter): Value => ({ code: applyFilter(out, value, filter) })
      return piece.filters.reduce(filtered, readField(out, scheme, piece))
    })
    if (!isOptional || group.length === 1) return group
    return [{ code: out.call('optional', ...group.map((value) => asText(out, value))) }]
  })
  const runs: (string | string[])[] = []
  for (const { code, isBytes } of values) {
    const last = runs.at(-1)
    if (!isBytes && Array.isArray(last)) last.push(code)
    else runs.push(isBytes ? code : [code])
  }
  const parts = runs.map((run) => (Array.isArray(run) ? textToBytes(out, run) : run))
  return parts.length === 1 ? parts.join('') : out.dialect.joinBytes(parts)
}
