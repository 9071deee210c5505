import type { HeaderPair } from '../request'
import { excerpt, toByteText, toUnicode } from '../text/byte-text'
import { PasteError, type Draft } from './paste'
import { HEADER_NAME } from './read-header-lines'

type JsonObject = Record<string, unknown>

const MAX_LOGGED_BYTES = 64 * 1024
const isObject = (value: unknown): value is JsonObject => typeof value === 'object' && value !== null
const asText = (value: unknown): string | undefined =>
  typeof value === 'string' ? toByteText(value) : undefined

/** Where the object or list at the start of the text ends. */
function endOfValue(text: string): number {
  let depth = 0
  let quote = ''
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index)
    if (quote) {
      if (character === '\\') index++
      else if (character === quote) quote = ''
    } else if (character === '"' || character === "'") quote = character
    else if (character === '{' || character === '[') depth++
    else if ((character === '}' || character === ']') && --depth === 0) return index + 1
  }
  throw new PasteError(
    'The text starts as JSON, but its first bracket is never closed. It may have been cut off.',
  )
}

/** Node and Python log an object with single quotes or bare names. */
function loggedToJson(text: string): string {
  return text.replace(
    /"(?:[^"\\]|\\.)*"|'((?:[^'\\]|\\.)*)'|([\w$]+)(?=:)|[\w$]+/g,
    (token, quoted?: string, bare?: string) => {
      if (quoted === undefined) return bare ? `"${bare}"` : token
      return `"${quoted.replace(/\\.|"/g, (one) => (one === '"' ? '\\"' : one === "\\'" ? "'" : one))}"`
    },
  )
}

function parse(text: string): unknown {
  for (const toJson of text.length > MAX_LOGGED_BYTES ? [String] : [String, loggedToJson]) {
    try {
      return JSON.parse(toJson(text))
    } catch {
      // The next spelling may fit.
    }
  }
  return undefined
}

/** From `{ name: value }`, `{ name: [values] }`, `[[name, value]]` or `[{ name, value }]`. */
function toPairs(value: unknown): HeaderPair[] | null {
  if (!isObject(value)) return null
  const entries: unknown[][] = Array.isArray(value)
    ? value.map((one): unknown[] => (Array.isArray(one) ? one : isObject(one) ? [one.name, one.value] : []))
    : Object.entries(value)
  const pairs: HeaderPair[] = []
  for (const [name, values] of entries) {
    for (const one of [values].flat()) {
      const text = Number.isSafeInteger(one) ? String(one) : asText(one)
      if (typeof name !== 'string' || !HEADER_NAME.test(name) || text === undefined) return null
      pairs.push([name, text])
    }
  }
  return pairs
}

/** A logged request, such as an AWS Lambda event. */
function readEnvelope(envelope: JsonObject, headers: HeaderPair[]): Draft {
  const { body, bodyBase64, isBase64Encoded, method, httpMethod, url, path, rawPath, rawQueryString } =
    envelope
  if (isObject(body)) {
    throw new PasteError(
      'The "body" has been parsed, so the bytes that were signed are lost. Log the raw body as a string.',
    )
  }
  const query = rawQueryString ? `?${asText(rawQueryString)}` : ''
  const target = asText(url ?? rawPath ?? path)?.concat(query)
  const draft = {
    method: asText(method ?? httpMethod),
    target,
    headers,
    body: asText(bodyBase64 ?? body) ?? '',
  }
  try {
    return isBase64Encoded || bodyBase64 ? { ...draft, body: atob(draft.body) } : draft
  } catch {
    throw new PasteError('The body is marked as base64, but is not.')
  }
}

/** Headers as JSON with the body below them, a logged request, or a JSON body alone. */
export function readJsonHeaders(text: string, notes: string[]): Draft {
  const end = endOfValue(text)
  const value = parse(toUnicode(text.slice(0, end)))
  const body = text.slice(end).replace(/^[ \t\r\n]+/, '')
  // Firefox wraps the list in a title, such as "Request Headers (1 kB)".
  const titled = isObject(value) && Object.entries(value).find(([key]) => /headers \(/i.test(key))?.[1]
  const envelope = titled || value
  const inner = isObject(envelope) ? toPairs(envelope.headers) : null
  if (inner && isObject(envelope)) return { ...readEnvelope(envelope, inner), ...(body && { body }) }
  const headers = toPairs(value)
  if (headers && (body || headers.some(([name]) => name.includes('-')))) return { headers, body }
  if (body) {
    throw new PasteError(
      `${excerpt(text)} cannot be read as headers. Give names with text values, and the body below them.`,
    )
  }
  notes.push(
    'This was read as a body without headers. Most signatures are in a header: put the headers above it.',
  )
  return { headers: [], body: text }
}
