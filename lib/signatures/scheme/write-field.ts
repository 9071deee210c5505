import { applyEdits, modify } from 'jsonc-parser'
import { withHeader, type WireRequest } from '@/lib/wire/request'
import { CannotSign } from './cannot-sign'
import type { Fields } from './fields'
import type { Source } from './scheme'

/** Changes one pair of a query or form, and leaves the spelling of the others alone. */
function withPair(encoded: string, name: string, value: string): string {
  const pairs = encoded ? encoded.split('&') : []
  const index = pairs.findIndex((pair) => new URLSearchParams(pair).has(name))
  pairs[index < 0 ? pairs.length : index] = new URLSearchParams([[name, value]]).toString()
  return pairs.join('&')
}

function withFormField(fields: Fields, name: string, value: string): Buffer {
  const text = fields.request.body.toString('latin1')
  if (!/^multipart\//i.test(fields.header('content-type') ?? ''))
    return Buffer.from(withPair(text, name, value), 'latin1')
  const head = text.search(new RegExp(`; ?name="${name.replace(/\W/g, '\\$&')}"`))
  const start = text.indexOf('\r\n\r\n', head) + 4
  const end = text.indexOf('\r\n--', start)
  if (head < 0 || start < 4 || end < 0) throw new CannotSign(`The multipart body has no field "${name}".`)
  return Buffer.from(text.slice(0, start) + value + text.slice(end), 'latin1')
}

function withJsonField(fields: Fields, path: string, value: string): Buffer {
  const { document } = fields
  if (!document.isValid) throw new CannotSign(`The body must be JSON, since "${path}" is written into it.`)
  const steps = fields.jsonSteps(path)
  const typedSteps = steps.map((step, index) =>
    Array.isArray(document.value(steps.slice(0, index))) ? Number(step) : step,
  )
  const isNumber = typeof document.value(steps) !== 'string' && /^[1-9]\d{0,14}$/.test(value)
  const text = fields.request.body.toString()
  try {
    return Buffer.from(applyEdits(text, modify(text, typedSteps, isNumber ? Number(value) : value, {})))
  } catch {
    throw new CannotSign(`The body has no place for "${path}".`)
  }
}

/** The request with one value set and every other byte kept. */
export function writeField(fields: Fields, source: Source, value: string): WireRequest {
  const { request } = fields
  if (source.header !== undefined)
    return { ...request, headers: withHeader(request.headers, source.header, value) }
  if (source.json !== undefined) return { ...request, body: withJsonField(fields, source.json, value) }
  if (source.form !== undefined) return { ...request, body: withFormField(fields, source.form, value) }
  const [, base, query = ''] = /^([^?#]*)\??([^#]*)/.exec(request.url) ?? []
  return { ...request, url: `${base}?${withPair(query, source.query ?? '', value)}` }
}
