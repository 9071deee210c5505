import { findHeader, type WireRequest } from '@/lib/wire/request'

/** Far above any real form; it bounds the work that a sender can cause. */
const MAX_FIELDS = 10_000

function readMultipart(body: Buffer, boundary: string): URLSearchParams {
  const form = new URLSearchParams()
  const delimiter = `\r\n--${boundary}`
  let start = body.indexOf(delimiter.slice(2))
  for (let count = 0; start >= 0 && count < MAX_FIELDS; count++) {
    const end = body.indexOf(delimiter, start + 2)
    if (end < 0) break
    const part = body.subarray(start, end)
    const headEnd = part.indexOf('\r\n\r\n')
    const head = part.toString('utf8', 0, Math.min(Math.max(headEnd, 0), 2048))
    const name = /; ?name="([^"]*)"/i.exec(head)?.[1]
    if (name !== undefined && !/; ?filename=/i.test(head))
      form.append(name, part.toString('utf8', headEnd + 4))
    start = end
  }
  return form
}

function hasTooManyFields(body: Buffer): boolean {
  let position = -1
  for (let count = 0; count < MAX_FIELDS; count++) {
    position = body.indexOf(0x26, position + 1)
    if (position < 0) return false
  }
  return true
}

/** The body as a URL-encoded form, or null if it has too many fields. */
export function readUrlEncoded(body: Buffer): URLSearchParams | null {
  // The leading & keeps a first "?" from being dropped as the start of a query.
  return hasTooManyFields(body) ? null : new URLSearchParams(`&${body.toString()}`)
}

/** The text fields of a URL-encoded or multipart body. */
export function readForm({ headers, body }: WireRequest): URLSearchParams | null {
  const contentType = findHeader(headers, 'content-type') ?? ''
  if (/json/i.test(contentType)) return null
  const boundary = /^multipart\/form-data.*?boundary="?([^";]+)/i.exec(contentType)?.[1]
  return boundary ? readMultipart(body, boundary) : readUrlEncoded(body)
}

/** Each name with each of its distinct values, both sorted, with nothing between them. */
export function sortedForm(body: Buffer): string | undefined {
  const form = readUrlEncoded(body)
  if (!form) return undefined
  const valuesByName = new Map<string, Set<string>>()
  for (const [name, value] of form)
    valuesByName.set(name, (valuesByName.get(name) ?? new Set<string>()).add(value))
  return [...valuesByName]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .flatMap(([name, values]) => [...values].sort().map((value) => name + value))
    .join('')
}
