import { memoize } from './memoize'

const BARE_FIELDS = ['body', 'plaintext', 'timestamp', 'method', 'url', 'host', 'path', 'sortedForm'] as const
const NAMED_FIELDS = ['header', 'query', 'json', 'form', 'option'] as const
export const FILTERS = [
  'lower',
  'upper',
  'crc32',
  'md5',
  'sha256',
  'sha512',
  'base64',
  'unescapeUrl',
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
  const known = [...BARE_FIELDS.map((bare) => `{${bare}}`), ...NAMED_FIELDS.map((named) => `{${named}:…}`)]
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
