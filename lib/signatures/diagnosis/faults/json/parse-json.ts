import { isUtf8 } from 'node:buffer'
import { createScanner } from 'jsonc-parser'
import { hasTooManyValues } from '@/lib/wire/bodies/json/count-values'

/** An index into the scalars, or a container; an object has keys. */
export type JsonNode = number | { keys: number[] | null; values: JsonNode[] }

/** A body's JSON with nothing lost: every string and number is kept as it was written. */
export interface Json {
  root: JsonNode
  scalars: string[]
  /** The same, one character a byte, as are `before` and `after`. */
  bytes: string[]
  /** What stands before each scalar, and last what follows them all, up to the end of the JSON. */
  gaps: string[]
  /** The key that each scalar stands under. */
  names: string[]
  before: string
  after: string
  encoding: 'utf8' | 'latin1'
}

const MAX_BYTES = 2 * 1024 * 1024
const MAX_DEPTH = 100

export const toBytes = (text: string, encoding: Json['encoding']): string =>
  /[^\0-~]/.test(text) ? Buffer.from(text, encoding).toString('latin1') : text

function isJson(text: string): boolean {
  if (hasTooManyValues(text)) return false
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

function readJson(body: Buffer): Json | null {
  if (body.length > MAX_BYTES) return null
  const encoding = isUtf8(body) ? 'utf8' : 'latin1'
  const whole = body.toString(encoding)
  const text = whole.trim()
  if (!/^[[{]/.test(text) || !isJson(text)) return null

  const top: Exclude<JsonNode, number> = { keys: null, values: [] }
  const open = [top]
  const scalars = []
  const gaps = []
  const names = []
  const scanner = createScanner(text, true)
  let end = 0
  let name = ''
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const start = scanner.getTokenOffset()
    const first = text[start] ?? ''
    const parent = open.at(-1) ?? top
    if (first === '{' || first === '[') {
      const node = { keys: first === '{' ? [] : null, values: [] }
      parent.values.push(node)
      if (open.push(node) > MAX_DEPTH) return null
    } else if (first === '}' || first === ']') open.pop()
    else if (first !== ',' && first !== ':') {
      const isKey = parent.keys?.length === parent.values.length
      if (isKey) name = scanner.getTokenValue()
      ;(isKey ? parent.keys : parent.values)?.push(scalars.length)
      gaps.push(text.slice(end, start))
      end = scanner.getPosition()
      scalars.push(text.slice(start, end))
      names.push(name)
    }
  }
  gaps.push(text.slice(end))
  const before = whole.slice(0, whole.indexOf(text[0] ?? ''))
  const after = whole.slice(before.length + text.length)
  const bytes = scalars.map((token) => toBytes(token, encoding))
  const edges = { before: toBytes(before, encoding), after: toBytes(after, encoding) }
  return { root: top.values[0] ?? top, scalars, bytes, gaps, names, ...edges, encoding }
}

const parsed = new WeakMap<Buffer, Json | null>()

/** Null unless the body is an object or an array, of a size and depth that can be written many times over. */
export function parseJson(body: Buffer): Json | null {
  if (!parsed.has(body)) parsed.set(body, readJson(body))
  return parsed.get(body) ?? null
}
