import { runAtOnce, type Work } from '../run-in-slices'
import { JsonOutline } from './json-outline'

export type JsonReading =
  { outline: JsonOutline; problem?: undefined } | { outline?: undefined; problem: string }

type Expecting = 'value' | 'key' | 'colon' | 'comma'

const MAX_ROWS = 4_000_000
export const MAX_EMBEDDED_CHARS = 2_000_000
const WHITESPACE = /[ \t\r\n]*/y
const BARE_TOKEN = /[{}[\],:]|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|/y
const STRING_RUN = /(?:[ !#-[\]-\uffff]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}){0,4096}/y

/** Each of the patterns above also matches nothing, so it always gives a place. */
function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from
  pattern.test(text)
  return pattern.lastIndex
}

/**
 * Past the string at `start`, or `start` if it is not valid. jsonc-parser's scanner builds each string's value,
 * which blocks for seconds on megabytes of escapes.
 */
function* skipString(text: string, start: number): Work<number> {
  for (let from = start + 1; ; yield) {
    const to = skip(STRING_RUN, text, from)
    if (text[to] === '"') return to + 1
    if (to === from) return start
    from = to
  }
}

function describeFault(text: string, offset: number, expected: string): JsonReading {
  if (offset >= text.length) return { problem: `Not valid JSON: it ends where ${expected} should follow.` }
  let line = 1
  let lineStart = 0
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++
    lineStart = at + 1
  }
  return {
    problem: `Not valid JSON: expected ${expected} at line ${line}, column ${offset - lineStart + 1}.`,
  }
}

/** Outlines strict JSON, or several values on lines of their own. It keeps no call stack, so any depth is fine. */
export function* outlineJson(text: string): Work<JsonReading> {
  const outline = new JsonOutline(text)
  let expecting: Expecting = 'value'
  let open = -1
  let depth = 0
  let ordinal = 0
  let keyStart = -1
  let keyEnd = -1

  const addRow = (start: number, end: number): void => {
    outline.starts.push(keyStart < 0 ? start : keyStart)
    outline.keyEnds.push(keyStart < 0 ? start : keyEnd)
    outline.valueStarts.push(start)
    outline.valueEnds.push(end)
    outline.parents.push(open)
    outline.depths.push(depth)
    outline.ordinals.push(ordinal++)
    keyStart = -1
  }

  for (let end = text.startsWith('\ufeff') ? 1 : 0, tokens = 1; ; tokens++) {
    if (tokens % 4096 === 0) yield
    if (outline.rowCount > MAX_ROWS) return { problem: 'This JSON has too many values to lay out.' }
    const previousEnd = end
    const start = skip(WHITESPACE, text, end)
    if (open < 0 && expecting === 'comma') {
      if (start === text.length) return { outline }
      if (!text.slice(previousEnd, start).includes('\n')) return describeFault(text, start, 'the end')
      expecting = 'value'
    }

    end = text[start] === '"' ? yield* skipString(text, start) : skip(BARE_TOKEN, text, start)
    const token = end > start ? text.charAt(start) : ''
    const inObject = open >= 0 && outline.kind(open) === 'object'
    const closer = inObject ? '}' : ']'

    if (open >= 0 && token === closer && (expecting === 'comma' || (ordinal === 0 && keyStart < 0))) {
      depth--
      if (ordinal > 0) addRow(start, end)
      outline.valueEnds.set(open, end)
      ordinal = outline.ordinals.get(open) + 1
      open = outline.parents.get(open)
      expecting = 'comma'
    } else if (expecting === 'comma') {
      if (token !== ',') return describeFault(text, start, `a comma or ${closer}`)
      expecting = inObject ? 'key' : 'value'
    } else if (expecting === 'key') {
      if (token !== '"') return describeFault(text, start, 'a key in double quotes')
      keyStart = start
      keyEnd = end
      expecting = 'colon'
    } else if (expecting === 'colon') {
      if (token !== ':') return describeFault(text, start, 'a colon')
      expecting = 'value'
    } else if (token === '{' || token === '[') {
      addRow(start, end)
      open = outline.rowCount - 1
      depth++
      ordinal = 0
      expecting = token === '{' ? 'key' : 'value'
    } else {
      if (!/["\dtfn-]/.test(token)) return describeFault(text, start, 'a value')
      addRow(start, end)
      expecting = 'comma'
    }
  }
}

export function looksLikeJson(text: string): boolean {
  return /^\s*[[{]/.test(text.slice(0, 4096))
}

/** The outline of a string or form value that is itself a JSON object or array. */
export function outlineEmbeddedJson(text: string): JsonOutline | undefined {
  if (text.length > MAX_EMBEDDED_CHARS || !looksLikeJson(text)) return undefined
  return runAtOnce(outlineJson(text)).outline
}
