import { decode } from '@/lib/signatures/scheme/encoding'
import { hasTooManyValues } from '@/lib/wire/bodies/json/count-values'
import { defineBodyKind, editBytes } from './body-kind'
import { unescapeHtml } from './paste-damage'
import { unescapeBytes } from './url-escaping'

const MAX_BYTES = 2 * 1024 * 1024
const HTML: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#039;' }

const asText = (edit: (text: string) => string) => (body: Buffer) => Buffer.from(edit(body.toString()))
const escapeNonAscii = (text: string): string =>
  text.replace(/[^\0-~]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`)

function parse(text: string): unknown {
  try {
    return hasTooManyValues(text) ? undefined : JSON.parse(text)
  } catch {
    return undefined
  }
}

/** What a gateway or a queue may have wrapped on the way. */
function* contentsOf(body: Buffer): Generator<[words: string, content: Buffer | null]> {
  const text = body.toString().trim()
  yield ['as base64', decode(text.replace(/\s/g, ''), 'base64') ?? decode(text, 'base64url')]
  yield ['as hex', decode(text, 'hex')]
  if (/^(\w+=)?%(7B|5B)/i.test(text))
    yield ['URL-encoded', Buffer.from(unescapeBytes(text.replace(/^\w+=|=$/g, '')), 'latin1')]
  if (/^(["']).*\1$/s.test(text)) yield ['in quotes', Buffer.from(text.slice(1, -1))]
  if (/&(quot|amp|lt|gt|#\w+);/.test(text))
    yield ['with HTML escapes', Buffer.from(unescapeHtml(body.toString()))]
  const value = parse(text)
  if (typeof value === 'string') yield ['as a JSON string', Buffer.from(value)]
  if (typeof value !== 'object' || value === null) return
  for (const name of ['payload', 'body', 'rawBody', 'Message']) {
    const inner: unknown = Reflect.get(value, name)
    if (typeof inner !== 'string' || !inner) continue
    yield [`inside the JSON field ${name}`, Buffer.from(inner)]
    yield [`as base64 inside the JSON field ${name}`, decode(inner, 'base64')]
  }
}

export const bodyWrapped = defineBodyKind({
  code: 'body_wrapped',
  step: 'wrapping',
  label: 'a quoted or base64-wrapped body',
  effort: 5,
  fix: {
    app: 'Hash the raw bytes themselves. Undo a gateway’s base64 first, and never serialise a body that is already text.',
  },
  *generate({ start: { body }, subject }) {
    if (body.length > MAX_BYTES) return
    for (const [words, content] of contentsOf(body)) {
      if (content)
        yield {
          cost: 1,
          detail: `the bare body, but it arrived ${words}`,
          body: (one) => (one === body ? content : null),
        }
    }
    const wrappings: [number, string, (body: Buffer) => Buffer][] = [
      [1, 'quoted as a JSON string', asText(JSON.stringify)],
      [1, 'in base64', (one) => Buffer.from(one.toString('base64'))],
      [3, 'quoted as a JSON string', asText((text) => escapeNonAscii(JSON.stringify(text)))],
      [
        4,
        'quoted as a JSON string',
        asText((text) => escapeNonAscii(JSON.stringify(text)).replaceAll('/', '\\/')),
      ],
      [3, 'in double quotes', editBytes((text) => `"${text}"`)],
      [4, 'in single quotes', editBytes((text) => `'${text}'`)],
      [4, 'in base64url', (one) => Buffer.from(one.toString('base64url'))],
      [4, 'in hex', (one) => Buffer.from(one.toString('hex'))],
      [4, 'URL-encoded', asText(encodeURIComponent)],
      [4, 'URL-decoded', editBytes(unescapeBytes)],
      [4, 'with its quotes escaped', editBytes((text) => text.replace(/["'\\]/g, '\\$&'))],
      [4, 'with its backslashes stripped', editBytes((text) => text.replace(/\\(.)/g, '$1'))],
      [5, 'without its quotes, as a shell leaves it', editBytes((text) => text.replaceAll('"', ''))],
      [4, 'with HTML escapes, as a sanitiser leaves it', editBytes((text) => text.replaceAll('<', '&lt;'))],
      [4, 'with HTML escapes', editBytes((text) => text.replace(/[&<>]/g, (one) => HTML[one] ?? one))],
      [5, 'with HTML escapes', editBytes((text) => text.replace(/[&<>"']/g, (one) => HTML[one] ?? one))],
    ]
    for (const [cost, words, wrap] of wrappings)
      yield { cost: cost + (subject === 'app' ? 0 : 2), detail: `the body ${words}`, body: wrap }
  },
})
