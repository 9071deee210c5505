import { z } from 'zod'
import { HEADER_NAME } from '@/lib/wire/request'

// Everything in lib/contract is browser-safe: routes, the dashboard and the OpenAPI document share it.

export const isoTime = z.iso.datetime({ offset: true })

/** One line that a person typed. PostgreSQL takes no NUL, so control characters are refused on both databases. */
export const line = (maxLength: number): z.ZodString =>
  z
    .string()
    .trim()
    .min(1, 'Enter a value')
    .max(maxLength)
    .refine((text) => !/\p{Cc}/u.test(text), 'Remove the line breaks and control characters')

export const httpUrl = line(4096).refine(
  (text) => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text),
  'Enter a whole URL that starts with http:// or https://',
)

export const headerName = z.string().regex(HEADER_NAME, 'This is not a header name')

/** Header bytes, one character each, as Node reads and writes them. */
export const headerValue = z
  .string()
  .regex(/^[\t\x20-\x7e\x80-\xff]*$/, 'A header takes no line breaks and only Latin-1 characters')

export const headerPair = z.tuple([z.string(), z.string()])

/** Either alphabet, with or without padding and line breaks. Anything else is refused, since decoders skip junk. */
export const base64 = z.string().refine((text) => {
  const digits = text.replace(/\s+/g, '').replace(/==?$/, '')
  return !/[^\w+/-]/.test(digits) && digits.length % 4 !== 1
}, 'This is not base64')

/** `true` or `false`, as a JSON boolean or as text. */
export const flag = z.union([z.boolean(), z.stringbool()])

export const paging = z.object({
  limit: z.coerce.number<number>().int().min(1).max(1000).default(50),
  cursor: z.string().max(200).optional(),
})

export interface Page<Row> {
  data: Row[]
  nextCursor: string | null
}

export const pageOf = <Row>(row: z.ZodType<Row>): z.ZodType<Page<Row>> =>
  z.object({ data: z.array(row), nextCursor: z.string().nullable() })
