import { inspect } from 'node:util'
import type { BareFault } from '../fault'
import { defineBodyKind } from './body-kind'
import { pythonNumber } from './json/number-styles'
import { parseJson, type JsonNode } from './json/parse-json'

const MAX_BYTES = 256 * 1024
const CONTROLS: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' }
const PYTHON_WORDS: Record<string, string> = { true: 'True', false: 'False', null: 'None' }

/** Python's repr, of text or (with `unprintable` set to all but ASCII) of bytes. */
function repr(text: string, unprintable = /(?! )[\p{C}\p{Z}\\]/gu): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'"
  const escaped = text.replace(unprintable, (one) => {
    const code = one.codePointAt(0) ?? 0
    const [letter, width] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8]
    return CONTROLS[one] ?? `\\${letter}${code.toString(16).padStart(width, '0')}`
  })
  return quote + (quote === "'" ? escaped.replaceAll("'", "\\'") : escaped) + quote
}

function print(node: JsonNode, scalars: string[], language: 'Python' | 'Java'): string {
  const isPython = language === 'Python'
  const scalar = (index: number): string => {
    const token = scalars[index] ?? ''
    if (token.startsWith('"'))
      return isPython ? repr(JSON.parse(token) as string) : (JSON.parse(token) as string)
    return isPython ? (PYTHON_WORDS[token] ?? pythonNumber(token)) : token
  }
  if (typeof node === 'number') return scalar(node)
  const items = node.values.map(
    (value, index) =>
      (node.keys ? scalar(node.keys[index] ?? 0) + (isPython ? ': ' : '=') : '') +
      print(value, scalars, language),
  )
  return node.keys ? `{${items.join(', ')}}` : `[${items.join(', ')}]`
}

export const bodyPrinted = defineBodyKind({
  code: 'body_printed',
  step: 'content',
  label: 'an object printed as text',
  effort: 30,
  fix: {
    request: 'Make the sender sign the bytes that it sends, not an object turned into text.',
    app: 'Hash the raw bytes of the request, not an object turned into text. In Express, use express.raw() on this route.',
  },
  *generate({ start: { body }, subject }) {
    const fault = (cost: number, detail: string, text: () => string): BareFault => ({
      cost: cost + (subject === 'app' ? 0 : 4),
      detail,
      body: () => Buffer.from(text()),
    })
    yield fault(
      1,
      'the text [object Object], which is what a parsed body becomes in a string',
      () => '[object Object]',
    )
    for (const text of [
      'Array',
      '[object Promise]',
      '[object ReadableStream]',
      '[object ArrayBuffer]',
      '[object Request]',
      'System.Byte[]',
    ]) {
      yield fault(4, `the text ${text}, which names the body’s type in place of its bytes`, () => text)
    }
    if (body.length > MAX_BYTES) return
    yield fault(
      1,
      "Python’s b'…', which is what bytes become in str() or an f-string",
      () => `b${repr(body.toString('latin1'), /[^ -~]|\\/g)}`,
    )
    yield fault(4, 'the body as Python’s repr() quotes it', () => repr(body.toString()))
    yield fault(2, 'a Node Buffer serialised as JSON', () => JSON.stringify(body))
    yield fault(4, 'the body’s bytes as a list of numbers', () => body.join(','))
    yield fault(5, 'the body’s bytes as Go prints them', () => `[${body.join(' ')}]`)
    const json = parseJson(body)
    if (!json) return
    yield fault(1, 'the parsed body as Python prints a dict', () => print(json.root, json.scalars, 'Python'))
    yield fault(3, 'the parsed body as Java prints a Map', () => print(json.root, json.scalars, 'Java'))
    const parsed = (): unknown => JSON.parse(body.toString().trim())
    yield fault(4, 'the parsed body as Node’s console prints it', () => inspect(parsed()))
    if (typeof json.root === 'object' && !json.root.keys) {
      yield fault(
        2,
        'the text [object Object] for each element, which is what a parsed list becomes in a string',
        () => (parsed() as unknown[]).map(() => '[object Object]').join(),
      )
    }
  },
})
