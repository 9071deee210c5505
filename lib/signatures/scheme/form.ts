import { parseForm, type FormField } from '@/lib/wire/bodies/parse-form'
import { parseHeaderValue } from '@/lib/wire/bodies/parse-header-value'
import { MAX_PARTS, parseMultipart, type MultipartPart } from '@/lib/wire/bodies/parse-multipart'
import { runAtOnce } from '@/lib/wire/bodies/run-in-slices'
import { findHeader, type WireRequest } from '@/lib/wire/request'
import { isLargeBinary, LARGE_BINARY } from './json-document'

/** Far above any real form, and few enough to sort while other requests wait. */
export const MAX_FIELDS = 10_000

export const compareText = (one: string, other: string): number => (one < other ? -1 : Number(one > other))

function valueBytes(pair: string): Buffer {
  const value = pair.replace(/^[^=]*=?/, '').replaceAll('+', ' ')
  const unescape = (escape: string): string => String.fromCharCode(parseInt(escape.slice(1), 16))
  return Buffer.from(value.replace(/%[\da-f]{2}/gi, unescape), 'latin1')
}

/** The body as a form, URL-encoded or multipart. It is parsed at most once, and only if asked for. */
export class FormDocument {
  /** Set once a limit may have hidden a value that was asked for. It completes "The body has …". */
  passedLimit?: string
  /** Set if the body is multipart. */
  readonly boundary?: string
  private readonly isJson: boolean
  private readonly body: Buffer
  private parsedFields?: FormField[] | null
  private parsedParts?: MultipartPart[]
  private sortedBytes?: Buffer

  constructor({ headers, body }: Pick<WireRequest, 'headers' | 'body'>) {
    const { value: type, parameters } = parseHeaderValue(findHeader(headers, 'content-type'))
    this.body = body
    this.isJson = type.includes('json')
    if (type === 'multipart/form-data') this.boundary = parameters.get('boundary')
  }

  private isReadable(bytes: Buffer): boolean {
    if (!isLargeBinary(bytes)) return true
    this.passedLimit = LARGE_BINARY
    return false
  }

  /** The body read as URL-encoded, whatever its declared type. Null past a limit. */
  get urlEncoded(): FormField[] | null {
    if (this.parsedFields === undefined && !this.isReadable(this.body)) return null
    if (this.parsedFields === undefined)
      this.parsedFields = runAtOnce(parseForm(this.body, undefined, MAX_FIELDS)) ?? null
    if (!this.parsedFields) this.passedLimit = `more than ${MAX_FIELDS.toLocaleString('en')} form fields`
    return this.parsedFields
  }

  /** The parts that are not files. */
  private get textParts(): MultipartPart[] {
    if (!this.boundary) return []
    if (!this.parsedParts) {
      const { parts, hasMoreParts } = runAtOnce(parseMultipart(this.body, this.boundary))
      if (hasMoreParts) this.passedLimit = `more than ${MAX_PARTS.toLocaleString('en')} parts`
      this.parsedParts = parts.filter(({ filename }) => filename === undefined)
    }
    return this.parsedParts
  }

  /** Every field in order. A value that is not UTF-8, as in a form in GBK, is given as its bytes. */
  entries(): { name: string; value: string | Buffer }[] {
    if (this.isJson) return []
    if (this.boundary)
      return this.textParts.map(({ name, bytes }) => ({ name: name ?? '', value: Buffer.from(bytes) }))
    const fields = this.urlEncoded ?? []
    if (!fields.some(({ value }) => value.includes('\ufffd'))) return fields
    const pairs = this.body.toString('latin1').split('&').filter(Boolean)
    return fields.map(({ name }, index) => ({ name, value: valueBytes(pairs[index] ?? '') }))
  }

  /** The content of the first part of this name that is not a file, as a view of the body. */
  part(name: string): Buffer | undefined {
    const bytes = this.textParts.find((part) => part.name === name)?.bytes
    return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  /** The first text field of this name. */
  text(name: string): string | undefined {
    if (this.isJson) return undefined
    if (!this.boundary) return this.urlEncoded?.find((field) => field.name === name)?.value
    const part = this.part(name)
    return part && this.isReadable(part) ? part.toString() : undefined
  }

  /** Each name with each of its distinct values, both sorted, with nothing between them. */
  sorted(): Buffer | undefined {
    if (this.sortedBytes || !this.urlEncoded) return this.sortedBytes
    const texts = this.urlEncoded
      .toSorted((one, other) => compareText(one.name, other.name) || compareText(one.value, other.value))
      .filter(({ name, value }, at, all) => name !== all[at - 1]?.name || value !== all[at - 1]?.value)
      .flatMap(({ name, value }) => [name, value])
    // Written piece by piece, since joining them first would copy a large form once more.
    const bytes = Buffer.allocUnsafe(texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0))
    let offset = 0
    for (const text of texts) offset += bytes.write(text, offset)
    this.sortedBytes = bytes
    return bytes
  }
}
