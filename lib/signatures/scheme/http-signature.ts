// HTTP Message Signatures (RFC 9421): what a request says is signed, and the text that follows from it.
import {
  isInnerList,
  parseDictionary,
  serializeInnerList,
  serializeItem,
  type Dictionary,
  type InnerList,
  type Item,
} from 'structured-headers'
import { findHeaders, type WireRequest } from '@/lib/wire/request'
import type { Fields } from './fields'
import { filters } from './filters'
import { memoize } from './memoize'

const MAX_SIGNATURES = 8
const MAX_COMPONENTS = 64
/** Parsing is slow, and this is many times what real signatures need. */
const MAX_HEADER_CHARS = 16 * 1024
const URL_PARTS = /^([a-z]+):\/\/(?:[^/?#]*@)?([^/?#]*)([^?#]*)(\?[^#]*)?/i
const DEFAULT_PORTS: Record<string, string> = { http: ':80', https: ':443' }

export interface HttpSignature {
  label: string
  /** The components, with the signature's parameters. */
  input: InnerList
  bytes: Buffer
  createdSeconds?: number
  expiresSeconds?: number
}

/** One line of the signature base, or why there is none. */
export type Component = { name: string } & ({ line: string } | { problem: 'missing' | 'unsupported' })

const parse = memoize((text): Dictionary | null => {
  try {
    return parseDictionary(text)
  } catch {
    return null
  }
}, 16)

function headerValue({ headers }: WireRequest, name: string): string | undefined {
  const values = findHeaders(headers, name)
  return values.length > 0 ? values.map((value) => value.trim()).join(', ') : undefined
}

/** Null if the header is missing or is no structured dictionary. */
export function readDictionary(request: WireRequest, name: string): Dictionary | null {
  const text = headerValue(request, name)
  return text && text.length <= MAX_HEADER_CHARS ? parse(text) : null
}

export function bytesOf(member: Item | InnerList | undefined): Buffer | null {
  return member?.[0] instanceof ArrayBuffer ? Buffer.from(member[0]) : null
}

/** The signatures whose label is in both headers. */
export function readHttpSignatures({ request }: Fields): HttpSignature[] {
  const inputs = readDictionary(request, 'signature-input')
  const values = inputs && readDictionary(request, 'signature')
  const found = [...(inputs ?? [])].flatMap(([label, input]) => {
    const bytes = bytesOf(values?.get(label))
    if (!bytes || !isInnerList(input) || input[0].length > MAX_COMPONENTS) return []
    const seconds = (name: string): number | undefined => {
      const value = input[1].get(name)
      return typeof value === 'number' ? value : undefined
    }
    return { label, input, bytes, createdSeconds: seconds('created'), expiresSeconds: seconds('expires') }
  })
  return found.slice(0, MAX_SIGNATURES)
}

/** A repeated parameter cannot be signed by its name. */
function queryParameter(fields: Fields, encodedName: string): string | undefined {
  const [name = ''] = new URLSearchParams(`${encodedName}=`).keys()
  const [value, repeat] = fields.queryParameters.getAll(name)
  return value === undefined || repeat !== undefined
    ? undefined
    : filters.formEncode(value).replaceAll('+', '%20')
}

function derivedValues({ method, url }: WireRequest): Map<string, string> {
  const [, protocol = '', host = '', path, query = ''] = URL_PARTS.exec(url) ?? []
  const scheme = protocol.toLowerCase()
  const port = DEFAULT_PORTS[scheme] ?? ''
  return new Map([
    ['@method', method],
    ['@target-uri', url],
    ['@scheme', scheme],
    ['@authority', (port && host.endsWith(port) ? host.slice(0, -port.length) : host).toLowerCase()],
    ['@request-target', (path || '/') + query],
    ['@path', path || '/'],
    ['@query', query || '?'],
  ])
}

export function readComponents(items: Item[], fields: Fields): Component[] {
  const derived = derivedValues(fields.request)
  const seen = new Set<string>()
  return items.map((item) => {
    const [name, parameters] = item
    const written = serializeItem(item)
    const parameter = name === '@query-param' ? parameters.get('name') : undefined
    const isSupported =
      typeof name === 'string' &&
      !seen.has(written) &&
      (typeof parameter === 'string'
        ? parameters.size === 1
        : parameters.size === 0 && (derived.has(name) || /^[^@A-Z]+$/.test(name)))
    seen.add(written)
    if (!isSupported) return { name: written, problem: 'unsupported' }
    const value =
      typeof parameter === 'string'
        ? queryParameter(fields, parameter)
        : (derived.get(name) ?? headerValue(fields.request, name))
    if (value !== undefined) return { name, line: `${written}: ${value}\n` }
    return {
      name: typeof parameter === 'string' ? `query:${parameter}` : `header:${name}`,
      problem: 'missing',
    }
  })
}

/** The lines that are signed, by their component. One that has no value is left out. */
export function signatureBase(input: InnerList, fields: Fields): { label: string; bytes: Buffer }[] {
  const lines = readComponents(input[0], fields).filter((component) => 'line' in component)
  lines.push({ name: '@signature-params', line: `"@signature-params": ${serializeInnerList(input)}` })
  return lines.map(({ name, line }) => ({ label: name, bytes: Buffer.from(line, 'latin1') }))
}

export const coversBody = ({ input }: HttpSignature): boolean =>
  input[0].some(([name]) => name === 'content-digest')
