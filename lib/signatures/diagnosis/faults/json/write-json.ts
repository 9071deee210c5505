import type { Json, JsonNode } from './parse-json'

export interface Layout {
  colon: string
  comma: string
  /** Empty for JSON on one line. */
  newline: string
  indent: string
  /** What stands inside an empty object or array. */
  hollow?: string
  /** Jackson keeps arrays on the line, with a space around each element. */
  hasInlineArrays?: boolean
}

/** Scalars that are written otherwise, by their index, one character a byte. */
export type Spellings = (string | undefined)[]

interface Traits {
  root: JsonNode
  /** Null keeps the body's own whitespace. */
  layout: Layout | null
  strings: Spellings
  numbers: Spellings
  keepsEdges: boolean
}

/** The scalars in their order, and what stands before each and after the last. */
interface Plan {
  order: number[]
  gaps: string[]
}

/** The JSON's punctuation and whitespace, with a 0 for each scalar. `order` gets the scalars' indexes. */
export function layOut(root: JsonNode, layout: Layout, order: number[] = []): string {
  const spell = (index: number): string => {
    order.push(index)
    return '0'
  }
  const { colon, comma, newline, indent, hollow = '', hasInlineArrays } = layout
  const write = (node: JsonNode, margin: string): string => {
    if (typeof node === 'number') return spell(node)
    const { keys, values } = node
    if (values.length === 0) return keys ? `{${hollow}}` : `[${hollow}]`
    const isInline = hasInlineArrays && !keys
    const inner = isInline ? margin : margin + indent
    const lead = isInline ? ' ' : inner
    const between = comma + lead
    let text = (keys ? '{' : '[') + lead
    for (let index = 0; index < values.length; index++) {
      if (index > 0) text += between
      if (keys) text += spell(keys[index] as number) + colon
      text += write(values[index] as JsonNode, inner)
    }
    return text + (isInline ? ' ' : margin) + (keys ? '}' : ']')
  }
  return write(root, newline)
}

const MAX_CACHED_SCALARS = 20_000
const plans = new WeakMap<object, Map<Layout | null, Plan>>()

/** Many styles share one structure and layout, and differ only in how scalars are spelt. */
function planOf(json: Json, root: JsonNode, layout: Layout | null): Plan {
  const byLayout = plans.get(root as object) ?? new Map<Layout | null, Plan>()
  plans.set(root as object, byLayout)
  let plan = byLayout.get(layout)
  if (!plan) {
    const order = layout ? [] : [...json.scalars.keys()]
    plan = { order, gaps: layout ? layOut(root, layout, order).split('0') : json.gaps }
    if (order.length <= MAX_CACHED_SCALARS) byLayout.set(layout, plan)
  }
  return plan
}

function put(text: string, target: Buffer, start: number): number {
  for (let at = 0; at < text.length; at++) target[start + at] = text.charCodeAt(at)
  return start + text.length
}

/** Measures, then fills one buffer: joining strings would leave ten times the body's size as garbage. */
export function writeJson(json: Json, { root, layout, strings, numbers, keepsEdges }: Traits): Buffer {
  const { order, gaps } = planOf(json, root, layout)
  const spell = (at: number): string => {
    const index = order[at] as number
    return strings[index] ?? numbers[index] ?? (json.bytes[index] as string)
  }
  const first = keepsEdges ? json.before : ''
  const last = gaps.at(-1) + (keepsEdges ? json.after : '')
  let size = first.length + last.length
  for (let at = 0; at < order.length; at++) size += (gaps[at] as string).length + spell(at).length
  const body = Buffer.allocUnsafe(size)
  let end = put(first, body, 0)
  for (let at = 0; at < order.length; at++) end = put(spell(at), body, put(gaps[at] as string, body, end))
  put(last, body, end)
  return body
}
