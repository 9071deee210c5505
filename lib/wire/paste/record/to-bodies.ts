import { findHeader, type HeaderPair } from '@/lib/wire/request'
import { excerpt, toByteText, toUnicode } from '@/lib/wire/text/byte-text'
import { encodeForm } from '../encode-form'
import { decodeHex } from '../literal/read-string'
import {
  fieldOf,
  findCut,
  isContainer,
  NULL_WORD,
  textOf,
  type Container,
  type Value,
} from '../literal/value'
import { HOW_TO_COPY, PasteError, type DraftBody } from '../paste'
import { toPairs } from './to-headers'

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i
const PARSED = 'The copy holds the body as parsed data, which was written out again.'

function bareToJson(text: string): string {
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase()
  if (NULL_WORD.test(text)) return 'null'
  // Go prints a large whole number with an exponent.
  if (/^\d\.\d+e\+[01]\d$/.test(text)) return String(Number(text))
  return JSON_NUMBER.test(text) || text === '{}' ? text : JSON.stringify(text)
}

/** Numbers keep their spelling. Without `lineStart`, the JSON is compact. */
function toJson(value: Value, lineStart = ''): string {
  if (!isContainer(value)) return value.kind === 'bare' ? bareToJson(value.text) : JSON.stringify(value.text)
  const inner = lineStart && `${lineStart}  `
  const isMap = value.kind === 'map'
  const items = value.entries.map(
    ([key, one]) => inner + (isMap ? `${JSON.stringify(key)}:${lineStart && ' '}` : '') + toJson(one, inner),
  )
  const content = items.length > 0 ? items.join(',') + lineStart : ''
  return isMap ? `{${content}}` : `[${content}]`
}

const asPhpWrites = (json: string): string =>
  toByteText(
    toUnicode(json).replace(/[^\0-\x7f]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`),
  ).replaceAll('/', '\\/')

/** Rails logs a JSON body's fields a second time, under the controller's name. */
function withoutRailsCopy(value: Container): Container | undefined {
  const entries = value.entries.slice(0, -1)
  const copy = value.entries.at(-1)?.[1]
  if (value.kind !== 'map' || copy?.kind !== 'map' || copy.entries.length === 0) return undefined
  const fields = new Map(entries)
  const isCopy = copy.entries.every(([name, one]) => {
    const original = fields.get(name)
    return original !== undefined && toJson(original) === toJson(one)
  })
  return isCopy ? { kind: 'map', entries } : undefined
}

/** The usual ways to write parsed data. The diagnosis knows many more, and tries them against the signature. */
export function rebuildBodies(value: Container, headers: HeaderPair[]): DraftBody[] {
  const compact = toJson(value)
  const texts = [compact, toJson(value, '\n'), asPhpWrites(compact)]
  if (/x-www-form-urlencoded/i.test(findHeader(headers, 'content-type') ?? '')) {
    // GitHub and Slack send JSON in a form's only field, and tools show it unwrapped.
    const wrapped = encodeForm([['payload', compact]])
    const isFlat = value.kind === 'list' || value.entries.every(([, one]) => one.kind !== 'map')
    texts.unshift(...(isFlat ? [encodeForm(toPairs(value)), wrapped] : [wrapped]))
  }
  return texts.map((text) => ({ text, source: 'parsed', note: PARSED }))
}

export function decodeBase64(text: string): string | undefined {
  try {
    return atob(text.replaceAll('-', '+').replaceAll('_', '/'))
  } catch {
    return undefined
  }
}

export function base64Body(text: string): DraftBody {
  const decoded = decodeBase64(text)
  if (decoded === undefined) throw new PasteError('The body is marked as base64, but is not. Copy all of it.')
  return { text: decoded, source: 'quoted' }
}

/** The text itself, and what it decodes to if it may be hex or base64. */
export function textBodies(text: string, source: DraftBody['source']): DraftBody[] {
  const own = { text, source }
  if (text.length < 8 || /[^\w+/=\r\n-]/.test(text)) return [own]
  const isHex = text.length % 2 === 0 && !/[^\da-f]/i.test(text)
  const decoded = isHex ? decodeHex(text) : decodeBase64(text)
  if (!decoded) return [own]
  const note = `The body was decoded from ${isHex ? 'hex' : 'base64'}.`
  const body: DraftBody = { text: decoded, source: 'quoted', note }
  return /^(?:[[{]\s*["{]|<[?a-z]|[\w.]{3,100}=[ -~]{4}|eyJ)/i.test(decoded.slice(0, 200))
    ? [body, own]
    : [own, body]
}

/** A list of byte values, which Java prints with signs. */
function toByteList({ kind, entries }: Container): string | undefined {
  if (kind !== 'list' || entries.length < 2) return undefined
  const numbers = entries.map(([, one]) => (one.kind === 'bare' && one.text ? Number(one.text) : NaN))
  const areBytes = numbers.every((number) => Number.isInteger(number) && number >= -128 && number <= 255)
  return areBytes ? toByteText(Uint8Array.from(numbers)) : undefined
}

function cutBody(mark: string): DraftBody {
  const cause = mark
    ? `The log printed ${excerpt(mark)} in place of a part of the body.`
    : 'The body is cut off.'
  return { text: '', source: 'cut', note: `${cause} ${HOW_TO_COPY}` }
}

/** The body inside the object that some tools put around it. */
function unwrap(value: Container, headers: HeaderPair[]): DraftBody[] | undefined {
  const text = (name: string): string | undefined => textOf(fieldOf(value, name))
  const data = fieldOf(value, 'data')
  if (text('type') === 'Buffer' && data) return toBodies(data, headers)
  // Azure's Logic Apps
  if (value.entries.some(([key]) => key === '$content')) return [base64Body(text('content') ?? '')]
  // Lambda@Edge
  if (text('inputtruncated') === 'true') return [cutBody('')]
  if (text('inputtruncated') && text('encoding') === 'base64') return [base64Body(text('data') ?? '')]
  // Postman
  const mode = text('mode')
  const content = mode === 'raw' || mode === 'urlencoded' ? fieldOf(value, mode) : undefined
  if (content)
    return isContainer(content) ? toBodies(content, headers) : [{ text: content.text, source: 'text' }]
  // HAR
  const posted = text('mimetype') === undefined ? undefined : fieldOf(value, 'text', 'params')
  if (posted && text('encoding') === 'base64') return [base64Body(textOf(posted) ?? '')]
  return posted && toBodies(posted, headers)
}

/** The readings of a value that stands for a body, likeliest first. */
export function toBodies(value: Value, headers: HeaderPair[]): DraftBody[] {
  const cut = findCut(value)
  if (cut !== undefined) return [cutBody(cut)]
  if (!isContainer(value)) return textBodies(value.text, value.kind === 'string' ? 'quoted' : 'text')
  const bytes = toByteList(value)
  if (bytes !== undefined) return [{ text: bytes, source: 'quoted' }]
  const sent = withoutRailsCopy(value)
  if (sent) return [...rebuildBodies(sent, headers), ...rebuildBodies(value, headers)]
  return unwrap(value, headers) ?? rebuildBodies(value, headers)
}
