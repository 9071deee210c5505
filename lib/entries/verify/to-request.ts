import { isAnyArrayBuffer } from 'node:util/types'
import { coverageOf } from '@/lib/signatures/scheme/coverage'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import type { HeaderPair, WireRequest } from '@/lib/wire/request'
import type { BodyLike, HeadersLike, Settings } from './public-types'

const RAW_BODY =
  'A signature covers the raw bytes: use express.raw({ type: () => true }), or await request.arrayBuffer(), before any JSON or form parser runs.'

export function toBody(body: BodyLike): Buffer {
  if (typeof body === 'string') return Buffer.from(body)
  if (ArrayBuffer.isView(body)) return Buffer.from(body.buffer, body.byteOffset, body.byteLength)
  if (isAnyArrayBuffer(body)) return Buffer.from(body)
  const given: unknown = body
  if (typeof given !== 'object' || given === null)
    throw new TypeError(`body is ${String(given)}. ${RAW_BODY}`)
  const kind = 'then' in given ? 'a promise' : Symbol.asyncIterator in given ? 'a stream' : 'a parsed object'
  throw new TypeError(`body is ${kind}, not bytes or a string. ${RAW_BODY}`)
}

export function toHeaders(headers: HeadersLike): HeaderPair[] {
  if (typeof headers !== 'object' || headers === null) {
    throw new TypeError('headers must be a Headers, an object, or a list of pairs.')
  }
  const entries: unknown[] = Symbol.iterator in headers ? [...headers] : Object.entries(headers)
  const isFlat = typeof entries[0] === 'string'
  const pairs = isFlat
    ? entries.flatMap((name, index) => (index % 2 ? [] : [[name, entries[index + 1]]]))
    : entries
  return (pairs as [string, string | number | string[] | undefined][]).flatMap(([name, values]) =>
    [values ?? []].flat().map((value): HeaderPair => [String(name), String(value).trim()]),
  )
}

export function toUrl(url: string | undefined, scheme: Scheme): string {
  if (url && /^https?:\/\//i.test(url)) return url
  if (coverageOf(scheme).url) {
    throw new TypeError(
      'This provider signs the URL. Pass url whole, as the sender calls it: https://shop.example/webhooks?a=1.',
    )
  }
  if (url === undefined && (scheme.message.includes('{query:') || scheme.fields?.from === 'query')) {
    throw new TypeError('This provider signs a query parameter. Pass url, such as req.originalUrl.')
  }
  return `http://localhost${url ?? '/'}`
}

export function toTime(at: Settings['at']): number {
  const ms = at === undefined ? Date.now() : Number(at)
  if (!Number.isFinite(ms)) throw new TypeError('at must be a Date, or milliseconds since 1970.')
  return ms
}

export function toRequest(
  input: Settings & { headers: HeadersLike; body: BodyLike },
  scheme: Scheme,
): WireRequest {
  return {
    method: input.method?.toUpperCase() ?? 'POST',
    url: toUrl(input.url, scheme),
    headers: toHeaders(input.headers),
    body: toBody(input.body),
  }
}
