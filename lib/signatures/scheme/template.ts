import { memoize } from './memoize'

// prettier-ignore
const MESSAGE_FIELDS = [
  'body', 'plaintext', 'timestamp', 'method', 'url', 'host', 'path', 'pathname', 'sortedForm', 'fields', 'secret',
] as const
/** `name` and `value` belong to `fields.pair`. `signingInput` stands for what a JWS or RFC 9421 prescribes. */
export const RESERVED_FIELDS = ['name', 'value', 'signingInput'] as const
const BARE_FIELDS = [...MESSAGE_FIELDS, ...RESERVED_FIELDS] as const
const NAMED_FIELDS = ['header', 'query', 'json', 'form', 'option'] as const
/** These change each character by itself, so a message can be escaped part by part. */
export const ESCAPE_FILTERS = [
  'lower',
  'upper',
  'urlEncode',
  'uriEncode',
  'formEncode',
  'phpEncode',
  'dotNetEncode',
  'underscores',
] as const
export const FILTERS = [
  ...ESCAPE_FILTERS,
  'crc32',
  'md5',
  'sha1',
  'sha256',
  'sha512',
  'base64',
  'unescapeUrl',
  'length',
  'dropSecondZero',
] as const

export type Filter = (typeof FILTERS)[number]

export interface Placeholder {
  field: (typeof BARE_FIELDS)[number] | (typeof NAMED_FIELDS)[number]
  /** What follows the colon; empty for a bare field. */
  name: string
  filters: Filter[]
  /** As written between the braces. */
  label: string
}

/** An optional group is left out whole when one of its placeholders has no value. */
export interface Group {
  isOptional: boolean
  pieces: (string | Placeholder)[]
}

export class TemplateError extends Error {}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' }
const TOKEN = /\\[\s\S]?|\{[^{}]*\}|[^\\{}[\]]+|[\s\S]/g
const isOneOf = <T extends string>(list: readonly T[], text: string): text is T => list.includes(text as T)

function parsePlaceholder(label: string): Placeholder {
  const [head = '', ...rest] = label.split('|').map((part) => part.trim())
  const [field = '', ...nameParts] = head.split(':')
  const name = nameParts.join(':').trim()
  const filters = rest.map((filter) => {
    if (isOneOf(FILTERS, filter)) return filter
    throw new TemplateError(`"${filter}" is not a filter. Use ${FILTERS.join(', ')}.`)
  })
  if (isOneOf(NAMED_FIELDS, field)) {
    if (!name) throw new TemplateError(`{${field}} needs a name, as in {${field}:name}.`)
    return { field, name, filters, label }
  }
  if (isOneOf(BARE_FIELDS, field)) {
    if (name) throw new TemplateError(`{${field}} takes no name.`)
    return { field, name, filters, label }
  }
  const known = [...MESSAGE_FIELDS.map((bare) => `{${bare}}`), ...NAMED_FIELDS.map((named) => `{${named}:…}`)]
  throw new TemplateError(`{${label}} is not a placeholder. Use ${known.join(', ')}.`)
}

function parsePiece(token: string): string | Placeholder {
  if (token === '{') throw new TemplateError('A { is never closed. Write \\{ for the character itself.')
  if (token === '}') throw new TemplateError('A } has no {. Write \\} for the character itself.')
  if (token.startsWith('{')) return parsePlaceholder(token.slice(1, -1))
  if (!token.startsWith('\\')) return token
  const escaped = ESCAPES[token.slice(1)] ?? (/^\\[\\{}[\]]$/.test(token) ? token.slice(1) : null)
  if (escaped === null) throw new TemplateError(`${token} is not an escape. Write \\\\ for a backslash.`)
  return escaped
}

/** Parses text such as `{timestamp}.{body}`. Throws a TemplateError that tells the user what to fix. */
export const parseTemplate = memoize((template): Group[] => {
  let group: Group = { isOptional: false, pieces: [] }
  const groups = [group]
  for (const [token] of template.matchAll(TOKEN)) {
    if (token !== '[' && token !== ']') {
      group.pieces.push(parsePiece(token))
      continue
    }
    if (token === '[' && group.isOptional) throw new TemplateError('Optional [ ] groups cannot be nested.')
    if (token === ']' && !group.isOptional) {
      throw new TemplateError('A ] has no [. Write \\] for the character itself.')
    }
    group = { isOptional: token === '[', pieces: [] }
    groups.push(group)
  }
  if (group.isOptional) throw new TemplateError('A [ is never closed. Write \\[ for the character itself.')
  return groups.filter(({ pieces }) => pieces.length > 0)
})

export const placeholdersOf = memoize((template): Placeholder[] =>
  parseTemplate(template).flatMap(({ pieces }) => pieces.filter((piece) => typeof piece !== 'string')),
)

const ESCAPED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/** The template that gives exactly this text. */
export function escapeText(text: string): string {
  return text.replace(/[\\{}[\]\n\r\t]/g, (one) => ESCAPED[one] ?? `\\${one}`)
}

/** The options that are kept as secrets, and that a scheme can use. */
export const SECRET_OPTIONS = ['hashIv', 'apiV3Key'] as const
export type SecretOption = (typeof SECRET_OPTIONS)[number]

export const isSecretPlaceholder = ({ field, name }: Placeholder): boolean =>
  field === 'secret' || (field === 'option' && isOneOf(SECRET_OPTIONS, name))
