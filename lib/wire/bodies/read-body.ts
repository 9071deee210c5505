import { decodeBody, type DecodedText } from './decode-body'
import type { JsonOutline } from './json/json-outline'
import { looksLikeJson, outlineJson } from './json/outline-json'
import { outlineXml, type XmlOutline } from './outline-xml'
import { MAX_FORM_FIELDS, parseForm, type FormField } from './parse-form'
import { parseHeaderValue, type HeaderValue } from './parse-header-value'
import { parseMultipart, type MultipartPart } from './parse-multipart'
import type { Work } from './run-in-slices'

export type Formatted =
  | { format: 'json'; outline: JsonOutline }
  | { format: 'form'; fields: FormField[] }
  | { format: 'multipart'; parts: MultipartPart[] }
  | { format: 'xml'; outline: XmlOutline }

export interface Body {
  bytes: Uint8Array
  text: string
  charset: string
  isBinary: boolean
  /** Absent when no format fits. */
  formatted?: Formatted
  /** Where the body is not what its headers say, in plain words. */
  problems: string[]
}

interface Source extends DecodedText {
  bytes: Uint8Array
  type: HeaderValue
}

interface Format {
  declaredBy: RegExp
  looksLike: (text: string) => boolean
  read: (source: Source) => Work<{ formatted?: Formatted; problem?: string }>
}

const SNIFF_CHARS = 4096

const FORMATS: Format[] = [
  {
    declaredBy: /json/,
    looksLike: looksLikeJson,
    *read({ text }) {
      const { outline, problem } = yield* outlineJson(text)
      return { formatted: outline && { format: 'json', outline }, problem }
    },
  },
  {
    declaredBy: /[/+]xml$/,
    looksLike: (text) => /^\s*<[?!a-z]/i.test(text),
    *read({ text }) {
      const outline = yield* outlineXml(text)
      return outline
        ? { formatted: { format: 'xml', outline } }
        : { problem: 'Not valid XML: its tags do not balance.' }
    },
  },
  {
    declaredBy: /^multipart\//,
    looksLike: () => false,
    *read({ bytes, type }) {
      const boundary = type.parameters.get('boundary')
      if (!boundary) return { problem: 'Content-Type names no multipart boundary.' }
      const { parts, problem } = yield* parseMultipart(bytes, boundary)
      return { formatted: parts.length > 0 ? { format: 'multipart', parts } : undefined, problem }
    },
  },
  {
    declaredBy: /x-www-form-urlencoded/,
    looksLike: (text) => /^[\w.%[\]-]+=[^\s&]*&[\w.%[\]-]+=\S*$/.test(text),
    *read({ bytes, text, charset }) {
      // curl labels any body as a form unless told otherwise.
      if (!text.includes('=')) return {}
      const fields = yield* parseForm(bytes, charset)
      if (fields) return { formatted: { format: 'form', fields } }
      return { problem: `This form has more than ${MAX_FORM_FIELDS.toLocaleString('en')} fields.` }
    },
  },
]

function isMostlyUnprintable(sample: string): boolean {
  return (sample.match(/(?![\t\n\r])[\p{Cc}\ufffd]/gu)?.length ?? 0) > Math.max(2, sample.length / 8)
}

/** Reads a body in the format that fits best. What it looks like counts for more than what it is declared as. */
export function* readBody(bytes: Uint8Array, contentType?: string): Work<Body> {
  const type = parseHeaderValue(contentType)
  const source = { ...(yield* decodeBody(bytes, type.parameters.get('charset'))), bytes, type }
  const sample = source.text.slice(0, SNIFF_CHARS)
  const isBinary = isMostlyUnprintable(sample)
  const body: Body = { bytes, text: source.text, charset: source.charset, isBinary, problems: [] }
  if (bytes.length === 0) return body

  const isDeclared = (format: Format): boolean => format.declaredBy.test(type.value)
  const candidates = new Set([
    ...FORMATS.filter((format) => format.looksLike(sample)),
    ...FORMATS.filter(isDeclared),
  ])
  for (const format of candidates) {
    const { formatted, problem } = yield* format.read(source)
    if (problem && isDeclared(format)) body.problems.push(problem)
    body.formatted = formatted
    if (formatted) break
  }
  if (source.problem && !isBinary && body.formatted?.format !== 'multipart')
    body.problems.push(source.problem)
  return body
}
