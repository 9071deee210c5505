import { trimBlanks } from './text/byte-text'

export type HeaderPair = [string, string]

export interface WireRequest {
  method: string
  /** Absolute, as the sender used it. */
  url: string
  /** In wire order, as the Latin-1 strings that Node gives. */
  headers: HeaderPair[]
  body: Buffer
}

const isNamed = (header: string, lowerName: string): boolean =>
  header.length === lowerName.length && header.toLowerCase() === lowerName

/** The first value of a header, whatever the case of its name. */
export function findHeader(headers: HeaderPair[], name: string): string | undefined {
  const lowerName = name.toLowerCase()
  return headers.find(([header]) => isNamed(header, lowerName))?.[1]
}

export function findHeaders(headers: HeaderPair[], name: string): string[] {
  const lowerName = name.toLowerCase()
  return headers.filter(([header]) => isNamed(header, lowerName)).map(([, value]) => value)
}

/** Replaces a header where it stands and drops its repeats, or adds it at the end. */
export function withHeader(headers: HeaderPair[], name: string, value: string): HeaderPair[] {
  const lowerName = name.toLowerCase()
  const first = headers.findIndex(([header]) => isNamed(header, lowerName))
  if (first < 0) return [...headers, [name, value]]
  return headers.flatMap((pair, index): HeaderPair[] => {
    if (index === first) return [[pair[0], value]]
    return isNamed(pair[0], lowerName) ? [] : [pair]
  })
}

export const HEADER_NAME = /^[!#$%&'*+.^_`|~\w-]+$/

/** Splits `Name: value` at its first colon. Whether the name is a valid one is for the caller to judge. */
export function splitHeaderLine(line: string): HeaderPair | null {
  const colon = line.indexOf(':')
  if (colon < 1) return null
  return [line.slice(0, colon).trim(), trimBlanks(line.slice(colon + 1))]
}
