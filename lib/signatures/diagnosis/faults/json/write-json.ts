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

/** The JSON in one structure and layout, cut at the scalars that a style can spell differently. */
interface Plan {
  /** Fixed text at the even places, and a variable scalar at each odd one. */
  parts: string[]
  /** The indexes of those scalars, in their order. */
  variables: number[]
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

/** A number, or a string with a character that some serialiser escapes. */
const VARIABLE = /^[-\d]|[^\w\s",.:-]|[^\0-~]/
const variability = new WeakMap<Json, boolean[]>()

function makePlan(json: Json, root: JsonNode, layout: Layout | null): Plan {
  const isVariable = variability.get(json) ?? json.scalars.map((token) => VARIABLE.test(token))
  variability.set(json, isVariable)
  const order = layout ? [] : [...json.scalars.keys()]
  const gaps = layout ? layOut(root, layout, order).split('0') : json.gaps
  const plan: Plan = { parts: [], variables: [] }
  let fixed = gaps[0] ?? ''
  for (let at = 0; at < order.length; at++) {
    const index = order[at] as number
    if (isVariable[index]) {
      plan.parts.push(fixed, '')
      plan.variables.push(index)
      fixed = ''
    } else fixed += json.bytes[index] as string
    fixed += gaps[at + 1] as string
  }
  plan.parts.push(fixed)
  return plan
}

/** Many styles share one structure and layout, and differ only in how scalars are spelt. */
function planOf(json: Json, root: JsonNode, layout: Layout | null): Plan {
  const byLayout = plans.get(root as object) ?? new Map<Layout | null, Plan>()
  plans.set(root as object, byLayout)
  const plan = byLayout.get(layout) ?? makePlan(json, root, layout)
  if (json.scalars.length <= MAX_CACHED_SCALARS) byLayout.set(layout, plan)
  return plan
}

/** One native join does the copying, so a process's first search is not much slower than its later ones. */
export function writeJson(json: Json, { root, layout, strings, numbers, keepsEdges }: Traits): Buffer {
  const { parts, variables } = planOf(json, root, layout)
  for (let at = 0; at < variables.length; at++) {
    const index = variables[at] as number
    parts[2 * at + 1] = strings[index] ?? numbers[index] ?? (json.bytes[index] as string)
  }
  const text = parts.join('')
  return Buffer.from(keepsEdges ? json.before + text + json.after : text, 'latin1')
}
