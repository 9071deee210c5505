import { z } from 'zod'
import { ALGORITHMS } from './algorithm'
import { parseTemplate, TemplateError } from './template'

const ENCODINGS = ['hex', 'base64', 'base64url', 'text'] as const
export const KEY_ENCODINGS = ['text', 'hex', 'base64'] as const
const TIME_UNITS = ['s', 'ms', 'auto', 'iso'] as const

const name = z.string().trim().min(1, 'Enter a name.').max(200)
const headerName = name.regex(/^[\w!#$%&'*+.^`|~-]*$/, 'A header name has no spaces or colons.')
const literal = z
  .string()
  .max(64)
  .regex(/^[ -~]*$/, 'Use printable ASCII characters.')

export const templateSchema = z
  .string()
  .max(1000)
  .superRefine((text, context) => {
    try {
      parseTemplate(text)
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error
      context.addIssue({ code: 'custom', message: error.message })
    }
  })

/** A place in a request. Exactly one is set; `json` is a dotted path such as `data.0.id`. */
const places = {
  header: headerName.optional(),
  json: name.optional(),
  form: name.optional(),
  query: name.optional(),
}
const source = z.strictObject(places)

/** By default, a delivery is a duplicate if its id and content match, or without an id if its content does. */
const duplicates = z.strictObject({
  /** The sender promises that the id is signed, unique and kept over retries. It then decides alone. */
  idIsUnique: z.boolean().optional(),
  /** Templates of signed values that no other event has, such as a token. Each makes a duplicate by itself. */
  uniqueValues: z.array(templateSchema).max(5).optional(),
  /** What can differ between attempts, and so is no part of the content. A JSON path can hold one `*`. */
  ignore: z.array(source).max(20).optional(),
  /** For how long content without an id makes a duplicate, in place of the sender's retry window. */
  windowSeconds: z.int().min(1).max(31_536_000).optional(),
})

export const schemeShape = z.strictObject({
  algorithm: z.enum(ALGORITHMS),
  /** How the secret becomes key bytes. Without this, its UTF-8 is the key. */
  key: z
    .strictObject({
      encoding: z.enum(KEY_ENCODINGS),
      /** Dropped before decoding. */
      prefix: literal.optional(),
      /** A secret that lacks the prefix is decoded all the same (the default), used as text, or not used. */
      withoutPrefix: z.enum(['decode', 'text', 'refuse']).optional(),
    })
    .optional(),
  signature: z.strictObject({
    ...places,
    encoding: z.enum(ENCODINGS),
    /** Stands before the signature. In a list, entries with another prefix are skipped. */
    prefix: literal.optional(),
    prefixOptional: z.boolean().optional(),
    /** Stands between the entries of a list. */
    separator: literal.optional(),
  }),
  timestamp: z
    .strictObject({
      ...places,
      /** The prefix of the timestamp's entry in the signature's list, such as `t=`. */
      entry: literal.min(1, 'Enter the text before the timestamp, such as t=.').optional(),
      /** `auto` reads 10^12 and above as milliseconds. */
      unit: z.enum(TIME_UNITS),
      /** Without one, the age is shown but not judged. */
      toleranceSeconds: z.int().min(1).max(31_536_000).nullish(),
    })
    .optional(),
  message: templateSchema,
  /** The scheme applies only to requests that have, or that lack, this value. */
  when: source.optional(),
  unless: source.optional(),
  /** A signed value that holds the body's hash, where the body itself is not in the message. */
  bodyDigest: z
    .strictObject({ ...places, hash: z.enum(['sha256', 'sha512']), encoding: z.enum(['hex', 'base64']) })
    .optional(),
  /** Also tries the URL with and without its default port, and with its query encoded anew. */
  urlVariants: z.boolean().optional(),
  /** A JSON path with one `*`. Each item is signed alone, and JSON paths start at the item. */
  items: name.optional(),
  /** The body is a compact JWE, or plain RSA blocks. JSON paths then read the plaintext. */
  encryption: z.literal('jwe').optional(),
  /** Templates. A provider's declaration lists its own, with fallbacks; a custom scheme has them here. */
  eventId: templateSchema.optional(),
  eventType: templateSchema.optional(),
  duplicates: duplicates.optional(),
})

export type Scheme = z.infer<typeof schemeShape>
export type Duplicates = z.infer<typeof duplicates>
export type Source = z.infer<typeof source>
export type Encoding = (typeof ENCODINGS)[number]
export type TimeUnit = (typeof TIME_UNITS)[number]
