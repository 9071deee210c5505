import { isUtf8 } from 'node:buffer'
import { decodeBody } from '@/lib/wire/bodies/decode-body'
import { parseForm } from '@/lib/wire/bodies/parse-form'
import { parseHeaderValue } from '@/lib/wire/bodies/parse-header-value'
import { parseMultipart } from '@/lib/wire/bodies/parse-multipart'
import { runAtOnce } from '@/lib/wire/bodies/run-in-slices'
import { sniffEncoding } from '@/lib/wire/text/decode-text'
import { unescapeJson, unescapeXml } from './unescape'

const MAX_NESTING = 2
const LOOKS_LIKE_FORM = /^[\w.%[\]-]+=[^\s&]*&[\w.%[\]-]+=/

function decode(bytes: Uint8Array, declaredCharset?: string): string {
  const sniffed = sniffEncoding(bytes)
  const isUtf16 = sniffed !== 'utf-8' && bytes[2] !== bytes[3] && (bytes[2] === 0 || bytes[3] === 0)
  if (!declaredCharset && !isUtf16 && isUtf8(bytes))
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()
  const { text, problem } = runAtOnce(decodeBody(bytes, declaredCharset ?? (isUtf16 ? sniffed : undefined)))
  if (!problem) return text
  // Of binary data, only the runs that read as text.
  if (bytes.includes(0) && !isUtf16) return text.match(/[^\p{Cc}\ufffd]{5,}/gu)?.join(' ') ?? ''
  // Where nothing beyond ASCII was valid, the sender most likely wrote Windows-1252. The end may be a cut character.
  const isLegacy = /\ufffd./s.test(text) && !/[\x80-\ufffc]/.test(text)
  return isLegacy ? new TextDecoder('windows-1252').decode(bytes) : text
}

function formText(bytes: Uint8Array, text: string, charset?: string): string {
  const fields = runAtOnce(parseForm(bytes, charset)) ?? []
  const decoded = fields.map(({ name, value }) => `${name}=${unescapeJson(value)}`).join('&')
  // curl calls any text a form, and in plain text a plus is not a space.
  return fields.length === 0 || (/[\s@]/.test(text) && /[+%]/.test(text)) ? `${decoded} ${text}` : decoded
}

/** A body as a person reads it, with every layer of escaping resolved. */
export function bodyText(bytes: Uint8Array, contentType?: string, depth = 1): string {
  const { value: type, parameters } = parseHeaderValue(contentType)
  const boundary = parameters.get('boundary')
  const charset = parameters.get('charset')
  if (type.startsWith('multipart/') && boundary && depth <= MAX_NESTING) {
    const { parts } = runAtOnce(parseMultipart(bytes, boundary))
    const texts = parts.flatMap((part) => [
      part.name,
      part.filename,
      bodyText(part.bytes, part.contentType, depth + 1),
    ])
    if (parts.length > 0) return texts.join(' ')
  }
  const text = decode(bytes, charset)
  if (/^\s*[[{"]/.test(text)) return unescapeJson(text)
  if (/^\s*</.test(text)) return unescapeXml(text)
  const isForm = type === 'application/x-www-form-urlencoded' || LOOKS_LIKE_FORM.test(text)
  return isForm ? formText(bytes, text, charset) : text
}
