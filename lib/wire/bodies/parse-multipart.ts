import { parseHeaderValue } from './parse-header-value'
import type { Work } from './run-in-slices'

export interface MultipartPart {
  name?: string
  filename?: string
  contentType?: string
  bytes: Uint8Array
}

export interface Multipart {
  parts: MultipartPart[]
  problem?: string
  hasMoreParts?: boolean
}

export const MAX_PARTS = 1000
const MAX_HEAD_BYTES = 4096
const MAX_HEAD_LINES = 32
const SLICE_BYTES = 1024 * 1024
const TAB = 0x09
const LF = 0x0a
const CR = 0x0d
const SPACE = 0x20
const DASH = 0x2d

interface DelimiterLine {
  start: number
  end: number
  isLast: boolean
}

/** It reads no further than the end of the line, so no boundary or body makes the search quadratic. */
function readDelimiter(bytes: Uint8Array, delimiter: Uint8Array, start: number): DelimiterLine | undefined {
  for (let at = 0; at < delimiter.length; at++) if (bytes[start + at] !== delimiter[at]) return undefined
  let end = start + delimiter.length
  const isLast = bytes[end] === DASH && bytes[end + 1] === DASH
  if (isLast) end += 2
  while (bytes[end] === SPACE || bytes[end] === TAB || bytes[end] === CR) end++
  if (end === bytes.length) return { start, end, isLast }
  return bytes[end] === LF ? { start, end: end + 1, isLast } : undefined
}

function findInSlice(bytes: Uint8Array, delimiter: Uint8Array, from: number): DelimiterLine | undefined {
  const end = Math.min(from + SLICE_BYTES, bytes.length)
  for (let at = from; at < end; at++) {
    if (bytes[at] !== DASH || (at > 0 && bytes[at - 1] !== LF)) continue
    const line = readDelimiter(bytes, delimiter, at)
    if (line) return line
  }
  return undefined
}

/** Finds the next line that is the delimiter and nothing else. */
function* findDelimiter(
  bytes: Uint8Array,
  delimiter: Uint8Array,
  from: number,
): Work<DelimiterLine | undefined> {
  for (let start = from; start < bytes.length; start += SLICE_BYTES) {
    const line = findInSlice(bytes, delimiter, start)
    if (line) return line
    yield
  }
  return undefined
}

function readPart(bytes: Uint8Array): MultipartPart {
  const headers: [string, string][] = []
  let start = 0
  const decoder = new TextDecoder()
  for (let lines = 0; start < bytes.length; lines++) {
    const end = bytes.indexOf(LF, start) + 1 || bytes.length
    if (end > MAX_HEAD_BYTES || lines > MAX_HEAD_LINES) return { bytes }
    const line = decoder.decode(bytes.subarray(start, end)).trimEnd()
    const colon = line.indexOf(':')
    const previous = headers.at(-1)
    if (previous && /^[ \t]/.test(line)) previous[1] += line
    else if (colon > 0) headers.push([line.slice(0, colon), line.slice(colon + 1).trim()])
    else if (line) break
    start = end
    if (!line) break
  }
  const header = (name: string): string | undefined =>
    headers.find(([key]) => key.toLowerCase() === name)?.[1]
  const { parameters } = parseHeaderValue(header('content-disposition'))
  return {
    name: parameters.get('name'),
    filename: parameters.get('filename') ?? parameters.get('filename*'),
    contentType: header('content-type'),
    bytes: bytes.subarray(start),
  }
}

/** Splits a multipart body. It takes bare line feeds too, and keeps what it can of a body that was cut off. */
export function* parseMultipart(bytes: Uint8Array, boundary: string): Work<Multipart> {
  const delimiter = new TextEncoder().encode(`--${boundary}`)
  const parts: MultipartPart[] = []
  let current = yield* findDelimiter(bytes, delimiter, 0)
  if (!current) return { parts, problem: 'The boundary named in Content-Type is not in the body.' }
  // Where lines end in a bare LF, a CR before the boundary is content.
  const usesCrlf = bytes[current.end - 2] === CR
  while (!current.isLast) {
    if (parts.length === MAX_PARTS)
      return { parts, problem: `Only the first ${MAX_PARTS} parts are listed.`, hasMoreParts: true }
    const start: number = current.end
    current = yield* findDelimiter(bytes, delimiter, start)
    if (!current) {
      parts.push(readPart(bytes.subarray(start)))
      return { parts, problem: 'The closing boundary is missing, so the last part may be cut off.' }
    }
    const lineEndBytes = usesCrlf && bytes[current.start - 2] === CR ? 2 : 1
    parts.push(readPart(bytes.subarray(start, Math.max(start, current.start - lineEndBytes))))
    yield
  }
  return { parts }
}
