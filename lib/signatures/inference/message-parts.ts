import { respellBody } from '@/lib/wire/paste/respell-body'
import type { Fields } from '../scheme/fields'
import { buildMessage } from '../scheme/message'
import type { Scheme, TimeUnit } from '../scheme/scheme'
import { isSameSource } from '../scheme/source'
import { parseTimestamp } from '../scheme/timestamp'
import type { NamedValue, Sighting } from './find-signatures'

/** A value that a sender may have put into its message. The rarer that is, the higher the cost. */
export interface Part {
  template: string
  bytes: Buffer
  cost: number
  /** A message has at most one part of a kind. */
  kind?: 'body' | 'timestamp' | 'url'
  timestamp?: Scheme['timestamp']
  /** Set where the part is the body as it was before pasting. */
  respelled?: string
}

const MAX_NAMED_PARTS = 12
const MAX_RESPELLED_BYTES = 1024 * 1024
const TOLERANCE_SECONDS = 300
const ID_LIKE = /id$|nonce|delivery|idempotency|token/i
const BODIES = {
  body: 0,
  'body|sha256': 3,
  'body|base64': 4,
  'body|md5': 4,
  'body|sha512': 5,
  'body|crc32': 5,
}
const JSON_FIELDS = ['id', 'event', 'type', 'event_id', 'event_type']

function unitOf(text: string): TimeUnit | null {
  if (/^[1-3]\d{9}$/.test(text)) return 's'
  if (/^[1-3]\d{12}$/.test(text)) return 'ms'
  return parseTimestamp(text, 'iso') === null ? null : 'iso'
}

function timestampPart(place: Omit<NonNullable<Scheme['timestamp']>, 'unit'>, text: string): Part[] {
  const unit = unitOf(text)
  if (!unit) return []
  const timestamp = { ...place, unit, toleranceSeconds: TOLERANCE_SECONDS }
  return [{ template: '{timestamp}', bytes: Buffer.from(text), cost: 1, kind: 'timestamp', timestamp }]
}

/** Gives the parts that go with a signature. Those that need a pass over the body are made once. */
export function messageParts(
  fields: Fields,
  values: NamedValue[],
  wasPasted: boolean,
): (sighting: Sighting) => Part[] {
  const part = (label: string, cost: number, kind?: Part['kind']): Part[] => {
    const template = `{${label}}`
    const bytes = buildMessage(template, fields).parts[0]?.bytes
    return bytes ? [{ template, bytes, cost, kind }] : []
  }
  const { body } = fields.request
  const respelled = (wasPasted && body.length <= MAX_RESPELLED_BYTES ? respellBody(body) : []).map(
    (one): Part => ({
      template: '{body}',
      bytes: Buffer.from(one.body),
      cost: 3,
      kind: 'body',
      respelled: one.words,
    }),
  )
  const isForm = /x-www-form-urlencoded/i.test(fields.header('content-type') ?? '')
  const shared = [
    ...Object.entries(BODIES).flatMap(([label, cost]) => part(label, cost, 'body')),
    ...(isForm ? part('sortedForm', 2, 'body') : []),
    ...respelled,
    ...part('method', 2),
    ...part('url', 2, 'url'),
    ...part('path', 2, 'url'),
    ...part('host', 5),
    ...JSON_FIELDS.flatMap((name) => part(`json:${name}`, 5)),
  ]

  return ({ syntax, entries }) => {
    const listed = entries.flatMap((text) => {
      const entry = /^[a-z][\w-]*[=:]/i.exec(text)?.[0]
      return entry && syntax.prefix ? timestampPart({ entry }, text.slice(entry.length)) : []
    })
    const named = values
      .filter(({ source, name }) => !isSameSource(source, syntax) && /^[\w.-]+$/.test(name))
      .flatMap(({ source, name, value }) => {
        const timestamp = timestampPart(source, value)
        return timestamp.length > 0
          ? timestamp
          : part(`${source.header ? 'header' : 'query'}:${name}`, ID_LIKE.test(name) ? 2 : 4)
      })
    return [
      ...[...listed, ...named].sort((one, other) => one.cost - other.cost).slice(0, MAX_NAMED_PARTS),
      ...shared,
    ]
  }
}
