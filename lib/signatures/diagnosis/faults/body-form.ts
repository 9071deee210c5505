import type { BareFault } from '../fault'
import { defineBodyKind, editBytes } from './body-kind'
import { byText, orderingsOf } from './orderings'
import { ESCAPERS, unescapeBytes } from './url-escaping'

type Pair = [name: string, value: string]

const MAX_BYTES = 256 * 1024
const utf8 = (bytes: string): string => Buffer.from(bytes, 'latin1').toString()

/** The fields as JSON, in the ways that JavaScript, Python and PHP write it. */
function* asJson(pairs: Pair[]): Generator<[cost: number, text: string]> {
  const lists = new Map<string, string[]>()
  for (const [name, value] of pairs) lists.set(utf8(name), [...(lists.get(utf8(name)) ?? []), utf8(value)])
  const ascii = (text: string): string =>
    text.replace(/[^\0-~]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`)
  for (const [cost, isListed] of [
    [1, false],
    [4, true],
  ] as const) {
    const entries = [...lists].map(
      ([name, values]) => [name, isListed || values.length > 1 ? values : values[0]] as const,
    )
    const compact = JSON.stringify(Object.fromEntries(entries))
    const spaced = `{${entries.map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`).join(', ')}}`
    yield [cost, compact]
    for (const text of new Set([ascii(spaced), spaced, ascii(compact).replaceAll('/', '\\/')]))
      yield [cost + 2, text]
    yield [cost + 3, JSON.stringify(Object.fromEntries(entries), null, 2)]
  }
}

export const bodyForm = defineBodyKind({
  code: 'body_form',
  step: 'content',
  label: 'a re-encoded form',
  effort: 25,
  fix: {
    app: 'Hash the raw bytes of the request, before the form parser runs. A rebuilt form has different bytes.',
  },
  *generate({ start: { body }, subject }) {
    const text = body.length <= MAX_BYTES ? body.toString('latin1').trimEnd() : ''
    if (!/^[^\s={["<][^\s=]*=/.test(text)) return
    const raw = text
      .split('&')
      .map((pair): Pair => [pair.split('=')[0] ?? '', pair.split('=').slice(1).join('=')])
    if (raw.length > 2000) return
    const fault = (cost: number, detail: string, write: () => string): BareFault => ({
      cost,
      detail,
      body: () => Buffer.from(write(), 'latin1'),
    })
    const orders: [number, string, Pair[]][] = [
      [0, '', raw],
      [2, ', with its fields sorted', raw.toSorted(([one], [other]) => byText(one, other))],
      [3, ', without its empty fields', raw.filter(([, value]) => value)],
    ]
    for (const [extra, order, pairs] of orders) {
      if (extra > 0 && pairs.join() === raw.join()) continue
      const write = (spell: (one: string) => string) => () =>
        pairs.map((pair) => pair.map(spell).join('=')).join('&')
      if (extra > 0)
        yield fault(
          extra,
          `the form${order.slice(1)}`,
          write((one) => one),
        )
      for (const [rank, { name, escape }] of ESCAPERS.entries()) {
        yield fault(
          extra + (rank < 3 ? 1 : rank < 6 ? 2 : 3),
          `the form re-encoded with different escapes (${name})${order}`,
          write((one) => escape(unescapeBytes(one))),
        )
      }
    }
    const edits: [string, RegExp, (found: string) => string][] = [
      ['%20 for its spaces', /\+/g, () => '%20'],
      ['+ for its spaces', /%20/g, () => '+'],
      ['its escapes in lower case', /%[\da-f]{2}/gi, (found) => found.toLowerCase()],
      ['its escapes in upper case', /%[\da-f]{2}/gi, (found) => found.toUpperCase()],
      ['its escapes decoded', /%[\da-f]{2}/gi, unescapeBytes],
    ]
    for (const [words, pattern, edit] of edits)
      yield {
        cost: 2,
        detail: `the form with ${words}`,
        body: editBytes((one) => one.replace(pattern, edit)),
      }
    for (const pairs of raw.length <= 6 ? orderingsOf(raw) : [raw.toReversed()]) {
      yield fault(8, 'the form with its fields in another order', () =>
        pairs.map((pair) => pair.join('=')).join('&'),
      )
    }
    const decoded = raw.map((pair) => pair.map(unescapeBytes) as Pair)
    const extra = subject === 'app' ? 0 : 2
    for (const [cost, json] of asJson(decoded))
      yield { cost: cost + extra, detail: 'the form’s fields written as JSON', body: () => Buffer.from(json) }
    for (const [name, value] of decoded.filter(([, one]) => /^[[{]/.test(one)).slice(0, 3)) {
      yield fault(2 + extra, `only the JSON in the form field ${name.slice(0, 40)}`, () => value)
    }
  },
})
