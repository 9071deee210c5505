import { findHeader, type HeaderPair } from '@/lib/wire/request'
import { trimBlanks } from '@/lib/wire/text/byte-text'
import { fieldOf, isContainer, textOf, type Entry, type Value } from '../literal/value'
import { HEADER_NAME } from '../read-header-lines'

const USUAL_NAME =
  /^(?::(?:method|path|authority|url)|host|accept(?:-\w+)?|connection|authorization|user-agent|transfer-encoding|content-(?:type|length)|x-[\w-]+)$/i
const SIGNATURE_NAME = /signature|hmac|-sig$|-sign$|-hash$|^x-\w+-token$/i
export const CGI_NAME =
  /^(?:HTTP_\w+|CONTENT_(?:TYPE|LENGTH)|REQUEST_(?:METHOD|URI)|RAW_URI|PATH_INFO|SCRIPT_NAME|QUERY_STRING)$/

/** A signature's value: with its usual prefix, in hex, or in base64. */
export const BARE_SIGNATURE =
  /(?:(?:t|ts|v\d|sha\d{1,3})[=,][\w+/=,; .-]{20,1000}|[\da-f]{40,128}|[\w+/]{27,700}={1,2})/

export const isGitHubPage = (headers: HeaderPair[]): boolean =>
  findHeader(headers, ':url') !== undefined && findHeader(headers, 'x-github-delivery') !== undefined

export const isSignatureHeader = ([name]: HeaderPair): boolean =>
  name.length < 100 && name.includes('-') && SIGNATURE_NAME.test(name)

/** Tells headers from other names with values, such as the fields of a body. */
export const looksLikeHeaders = (headers: HeaderPair[]): boolean =>
  headers.some((pair) => USUAL_NAME.test(pair[0]) || isSignatureHeader(pair))

/** From a map, `[[name, value]]`, `[{ name, value }]` or Node's flat `rawHeaders`. */
function toEntries(value: Value): Entry[] {
  if (!isContainer(value)) return []
  if (value.kind === 'map') return value.entries
  const items = value.entries.map(([, item]) => item)
  return items.flatMap((item, index): Entry[] => {
    let pair: (Value | undefined)[] = index % 2 === 0 ? [item, items[index + 1]] : []
    if (item.kind === 'list') pair = item.entries.length === 2 ? item.entries.map(([, one]) => one) : []
    if (item.kind === 'map' && textOf(fieldOf(item, 'disabled')) === 'true') return []
    if (item.kind === 'map') pair = [fieldOf(item, 'name', 'key'), fieldOf(item, 'value', 'values')]
    const name = textOf(pair[0])
    return name !== undefined && pair[1] ? [[name, pair[1]]] : []
  })
}

/** Names with text values, a pair for each value of a list. Entries that hold anything else are left out. */
export function toPairs(value: Value): HeaderPair[] {
  return toEntries(value).flatMap(([name, values]) => {
    const items = values.kind === 'list' ? values.entries.map(([, item]) => item) : [values]
    return items.flatMap((item): HeaderPair[] => {
      const text = item.kind === 'cut' ? undefined : textOf(fieldOf(item, 'value') ?? item)
      return text === undefined ? [] : [[name, text]]
    })
  })
}

/** The headers among a CGI server's variables. The method and the URL become pseudo-headers. */
function fromCgi(pairs: HeaderPair[]): HeaderPair[] {
  const variables = new Map(pairs)
  const headers = new Map<string, string>()
  for (const [name, value] of variables) {
    if (!/^(?:HTTP_|CONTENT_(?:TYPE|LENGTH)$)/.test(name) || name === 'HTTP_VERSION' || !value) continue
    headers.set(
      name
        .replace(/^HTTP_/, '')
        .replaceAll('_', '-')
        .toLowerCase(),
      value,
    )
  }
  const query = variables.get('QUERY_STRING')
  const path = (variables.get('SCRIPT_NAME') ?? '') + (variables.get('PATH_INFO') ?? '')
  const target =
    variables.get('REQUEST_URI') ?? variables.get('RAW_URI') ?? (query ? `${path}?${query}` : path)
  const method = variables.get('REQUEST_METHOD')
  if (target) headers.set(':path', target)
  if (method) headers.set(':method', method)
  return [...headers]
}

export function toHeaders(given: HeaderPair[]): HeaderPair[] {
  const pairs = given.map(([name, value]): HeaderPair => [name, trimBlanks(value)])
  const isCgi = pairs.some(([name]) => name.startsWith('HTTP_'))
  if (isCgi) return fromCgi(pairs)
  // Some tools write every name with underscores.
  const hasUnderscores = pairs.some(([name]) => /^(?:content_type|user_agent)$/i.test(name))
  const isRespelled = hasUnderscores && !pairs.some(([name]) => name.includes('-'))
  return pairs
    .filter(([name]) => HEADER_NAME.test(name))
    .map(([name, value]) => [isRespelled ? name.replaceAll('_', '-') : name, value])
}
