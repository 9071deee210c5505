import { randomInt, randomUUID } from 'node:crypto'
import type { WireRequest } from '@/lib/wire/request'
import type { ProviderOptions } from './registry'
import type { Provider, SampleSeed } from './provider'

const LETTERS_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'

const randomText = (alphabet: string, length: number): string =>
  Array.from({ length }, () => alphabet[randomInt(alphabet.length)]).join('')

interface SampleOrder {
  url: string
  /** One of the provider's sample events; the first by default. */
  event?: string
  atMs: number
  options?: ProviderOptions
}

/** An unsigned request as the provider would send it, with fresh ids. An encrypted provider's body is plaintext. */
export function buildSample({ sample }: Provider, { url, event, atMs }: SampleOrder): WireRequest {
  const seed: SampleSeed = {
    event: event ?? sample.events[0] ?? '',
    uuid: randomUUID(),
    newUuid: randomUUID,
    token: (length) => randomText(LETTERS_AND_DIGITS, length),
    digits: (length) => randomText('123456789', length),
    atMs,
    seconds: Math.floor(atMs / 1000),
    iso: new Date(atMs).toISOString(),
  }
  const { body, headers, query, method = 'POST' } = sample.build(seed)
  const isForm = body instanceof URLSearchParams
  const search = new URLSearchParams(query).toString()
  return {
    method,
    url: search ? `${url}${url.includes('?') ? '&' : '?'}${search}` : url,
    headers: Object.entries({
      ...(method === 'POST' && {
        'Content-Type': isForm ? 'application/x-www-form-urlencoded' : 'application/json',
      }),
      ...headers,
    }),
    body: Buffer.from(isForm || typeof body === 'string' ? body.toString() : JSON.stringify(body)),
  }
}
