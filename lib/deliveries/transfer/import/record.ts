import { isIP } from 'node:net'
import { z } from 'zod'
import { COOKIE_NAME, withoutOwnCookie } from '@/lib/api/auth/cookie'
import type { ReplyView } from '@/lib/contract/delivery'
import { base64, headerName, headerValue } from '@/lib/contract/fields'
import { MASK } from '@/lib/deliveries/store/stored-headers'
import type { Captured } from '@/lib/deliveries/store/to-record'
import type { BodyState, Paste } from '@/lib/wire/paste/paste'
import { findHeader, type HeaderPair } from '@/lib/wire/request'

export interface Imported extends Captured {
  endpointId?: string
  warning?: string
  /** Set if the file may have lost the body's bytes. */
  bodyState?: BodyState
  /** Set for a log or another tool's export, whose other readings the signature may confirm. */
  paste?: Paste
}

const MAX_HEAD_BYTES = 128 * 1024
const MAX_AHEAD_MS = 86_400_000

/** Stored text has one byte to a character, as Node reads it. Other tools write what they decoded as UTF-8. */
const asWire = (text: string): string =>
  /[\u0100-\uffff]/.test(text) ? Buffer.from(text).toString('latin1') : text

const urlText = z
  .string()
  .max(MAX_HEAD_BYTES)
  .transform(asWire)
  .refine((text) => !/[^!-~\x80-\xff]/.test(text), 'It holds a space or a control character')

const time = z
  .string()
  .transform((text) =>
    text
      .trim()
      .toUpperCase()
      .replace(' ', 'T')
      .replace(/([+-]\d\d)(\d\d)$/, '$1:$2'),
  )
  .pipe(z.iso.datetime({ offset: true, error: 'Write a time with its zone, like 2026-04-17T15:04:03Z' }))
  .transform(Date.parse)
  .refine((ms) => ms >= 0 && ms < Date.now() + MAX_AHEAD_MS, 'It is before 1970, or in the future')

// Unlike a failed signature, a line break in a header could become another header in a replay or an export.
const header = z.tuple([
  headerName,
  z
    .string()
    .transform((text) => asWire(text).replace(/^[ \t]+/, ''))
    .pipe(headerValue)
    .nullable()
    .transform((value) => value ?? MASK),
])

const reply = z.object({
  status: z.number().int().min(100).max(999),
  headers: z.array(z.tuple([z.string(), z.string()])),
  body: z.string(),
  delayMs: z.number().optional(),
  isCustom: z.boolean().optional(),
})

const record = z.object({
  receivedAt: time,
  method: z
    .string()
    .trim()
    .regex(/^[A-Za-z][\w-]{0,31}$/, 'This is not an HTTP method'),
  url: urlText.refine(
    (url) => /^https?:\/\//i.test(url),
    'Only http:// and https:// requests can be imported',
  ),
  target: urlText.refine((target) => target.startsWith('/'), 'It must start with a slash').optional(),
  headers: z
    .array(header)
    .refine((pairs) => pairs.flat().join('').length <= MAX_HEAD_BYTES, 'They are over 128 KiB'),
  bodyBase64: base64.optional(),
  body: z.string().optional(),
  sizeBytes: z.number().optional().catch(undefined),
  remoteAddress: z.string().refine(isIP, 'This is not an IP address').nullish(),
  isNormalised: z.boolean().default(false),
  reply: reply.nullish(),
  endpointId: z
    .string()
    .regex(/^[\w-]{1,100}$/, 'This is not an endpoint id')
    .optional(),
})

/** Its message is for the person who imports the file. */
export class BadRecord extends Error {}

export function parseWith<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const { data, error } = schema.safeParse(input, {
    error: (issue) => (issue.input === undefined ? 'It is missing' : undefined),
  })
  if (!error) return data
  const faults = error.issues
    .slice(0, 3)
    .map(({ path, message }) => [path.join('.'), message].filter(Boolean).join(': '))
  throw new BadRecord(`${faults.join('. ')}.`)
}

/** A browser's record of signing in to Hookproof holds the cookie on both sides. */
const withoutOwnSetCookie = (given: ReplyView): ReplyView => ({
  ...given,
  headers: given.headers.filter(
    ([name, value]) => !(/^set-cookie$/i.test(name) && value.includes(COOKIE_NAME)),
  ),
})

/** A record in the form of an NDJSON export. What the export says of verdict and event is not believed. */
export function readRecord(input: unknown): Imported {
  const { receivedAt, bodyBase64, body: text, sizeBytes, ...given } = parseWith(record, input)
  if (bodyBase64 === undefined && text === undefined)
    throw new BadRecord('It has neither bodyBase64 nor body.')
  const body = bodyBase64 === undefined ? Buffer.from(text ?? '') : Buffer.from(bodyBase64, 'base64')
  const headers: HeaderPair[] = withoutOwnCookie(given.headers)
  const sentBytes = Number(findHeader(headers, 'content-length') ?? body.length)
  const declared = sizeBytes ?? sentBytes
  const path = given.url.replace(/^\w+:\/\/[^/?#]*|#.*/gs, '')
  return {
    ...given,
    headers,
    body,
    receivedAtMs: receivedAt,
    target: given.target ?? (path.startsWith('/') ? path : `/${path}`),
    remoteAddress: given.remoteAddress ?? null,
    reply: given.reply ? withoutOwnSetCookie(given.reply) : null,
    bodyState: declared === body.length && sentBytes === body.length ? undefined : 'altered',
    warning:
      declared === body.length
        ? undefined
        : `The request had ${declared} bytes, and the file holds ${body.length}. Its signature may fail for that reason alone.`,
  }
}
