import type { Fields } from './fields'
import { applyFilters, filters, toBytes } from './filters'
import { maskOf } from './secret-parts'
import { isSecretPlaceholder, parseTemplate, type Placeholder } from './template'

export interface MessagePart {
  /** The placeholder as written, such as `timestamp` or `header:webhook-id`; `text` for fixed text. */
  label: string
  /** A secret is a mask here. Only `withSecrets` puts its bytes in. */
  bytes: Buffer
}

/** Values that the scheme supplies, or that stand in for the request's own. */
export interface MessageValues {
  timestamp?: string
  url?: string
  fields?: Buffer
  signingInput?: Buffer
  /** Which of the endpoint's values to use, where it is not the newest. */
  hashIv?: string
}

export interface Message {
  parts: MessagePart[]
  /** The first required placeholder that has no value. It adds nothing to the parts. */
  missing: Placeholder | null
}

const MAX_TEXT_LENGTH = 1024 * 1024
const KEPT_LENGTH = 1024
const URL_PARTS = /^[a-z]+:\/\/(?:[^/?#]*@)?([^/?#]*)([^#]*)/i

function readField(
  { field, name }: Placeholder,
  fields: Fields,
  values: MessageValues,
): string | Buffer | undefined {
  const { request, context } = fields
  switch (field) {
    case 'body':
      return request.body
    case 'plaintext':
      return context.plaintext ?? undefined
    case 'timestamp':
    case 'fields':
    case 'signingInput':
      return values[field]
    case 'secret':
    case 'name':
    case 'value':
      return undefined
    case 'method':
      return request.method
    case 'url':
      return values.url ?? request.url
    case 'host':
      return URL_PARTS.exec(values.url ?? request.url)?.[1]
    case 'path':
      return URL_PARTS.exec(values.url ?? request.url)?.[2] || '/'
    case 'pathname':
      return URL_PARTS.exec(values.url ?? request.url)?.[2]?.split('?', 1)[0] || '/'
    case 'sortedForm':
      return fields.formDocument.sorted()
    case 'header': {
      // Node gives header bytes as Latin-1, and the sender signed those bytes.
      const value = fields.header(name)
      return value && /[\x80-\xff]/.test(value) ? Buffer.from(value, 'latin1') : value
    }
    default:
      return fields[field](name)
  }
}

function resolveSecret(
  { field, filters: names }: Placeholder,
  fields: Fields,
  values: MessageValues,
): Buffer | undefined {
  if (field === 'secret') return maskOf((key) => toBytes(applyFilters(key, names)))
  const hashIv = values.hashIv ?? fields.context.secretOptions?.hashIv?.[0]
  return hashIv ? maskOf(() => toBytes(applyFilters(hashIv, names))) : undefined
}

function resolve(
  placeholder: Placeholder,
  fields: Fields,
  values: MessageValues,
): string | Buffer | undefined {
  if (isSecretPlaceholder(placeholder)) return resolveSecret(placeholder, fields, values)
  const value = readField(placeholder, fields, values)
  return value === undefined ? value : applyFilters(value, placeholder.filters)
}

/** Fills in a template. The body is referenced, not copied. */
export function buildMessage(template: string, fields: Fields, values: MessageValues = {}): Message {
  const message: Message = { parts: [], missing: null }
  for (const { isOptional, pieces } of parseTemplate(template)) {
    const start = message.parts.length
    for (const piece of pieces) {
      const isText = typeof piece === 'string'
      const value = isText ? piece : resolve(piece, fields, values)
      if (isOptional && !value?.length) {
        message.parts.length = start
        break
      }
      if (value === undefined) message.missing ??= piece as Placeholder
      else message.parts.push({ label: isText ? 'text' : piece.label, bytes: toBytes(value) })
    }
  }
  return message
}

/** A huge value is known by its start and its hash, so that an id made of it stays distinct, and is not copied about. */
function toText(value: string | Buffer | undefined): string | undefined {
  if (value === undefined || value.length <= MAX_TEXT_LENGTH) return value?.toString()
  const start =
    typeof value === 'string' ? value.slice(0, KEPT_LENGTH) : value.toString('utf8', 0, KEPT_LENGTH)
  return `${start}…${filters.sha256(value)}`
}

/** Fills in a template as text. Null if a required value is missing or empty. */
export function renderText(template: string, fields: Fields): string | null {
  let text = ''
  for (const { isOptional, pieces } of parseTemplate(template)) {
    const values = pieces.map((piece) =>
      typeof piece === 'string' ? piece : toText(resolve(piece, fields, {})),
    )
    if (values.every(Boolean)) text += values.join('')
    else if (!isOptional) return null
  }
  return text || null
}

/** The text of the first template that has all its values. */
export function renderFirst(templates: string[] | undefined, fields: Fields): string | null {
  for (const template of templates ?? []) {
    const text = renderText(template, fields)
    if (text !== null) return text
  }
  return null
}
