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
}

const MAX_PARTS = 1000
const MAX_HEAD_BYTES = 16_384
const CR = 0x0d
const LF = 0x0a
const DASH = 0x2d

/** Finds the next line that is the delimiter and nothing else. */
function* findDelimiter(
  bytes: Uint8Array,
  delimiter: Uint8Array,
  from: number,
): Work<{ start: number; end: number; isLast: boolean } | undefined> {
  for (let start = from, lines = 1; start < bytes.length; lines++) {
    const end = bytes.indexOf(LF, start) + 1 || bytes.length
    if (bytes[start] === DASH && delimiter.every((byte, at) => bytes[start + at] === byte)) {
      const rest = String.fromCharCode(
        ...bytes.subarray(start + delimiter.length, Math.min(end, start + 512)),
      )
      if (/^(?:--)?\s*$/.test(rest)) return { start, end, isLast: rest.startsWith('--') }
    }
    start = end
    if (lines % 8192 === 0) yield
  }
  return undefined
}

function readPart(bytes: Uint8Array): MultipartPart {
  const headers: [string, string][] = []
  let start = 0
  while (start < bytes.length) {
    const end = bytes.indexOf(LF, start) + 1 || bytes.length
    if (end > MAX_HEAD_BYTES) return { bytes }
    const line = new TextDecoder().decode(bytes.subarray(start, end)).trimEnd()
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
    if (parts.length === MAX_PARTS) return { parts, problem: `Only the first ${MAX_PARTS} parts are listed.` }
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
