import { buildMessage } from '@/lib/signatures/scheme/message'
import type { SearchContext } from '../fault'
import { hasField, placeholder, templateOf, type Piece } from '../pieces'
import { orderingsOf } from './orderings'

type Costed<Value> = [cost: number, value: Value]

// prettier-ignore
export const SEPARATORS: Costed<string>[] = [[1, '.'], [1, ''], [1, ':'], [2, '|'], [2, '\n'], [3, ','], [3, ' '], [3, '-'], [3, ';'], [3, '&'], [3, '_'], [4, '\r\n'], [4, '+'], [4, '#'], [4, '\t'], [5, '/'], [5, '='], [5, '\\n'], [5, '::'], [5, '||'], [5, ', '], [5, ': '], [5, '\n\n'], [5, '\0'], [5, '~'], [5, '$']]
const MAX_COST = 9
const MAX_EXTRAS = 8

/** The message's values, with a leading word such as `v0` as one of them, and what stands between them. */
function split(pieces: Piece[]): { values: Piece[]; separator: string | undefined } {
  const word = typeof pieces[0] === 'string' ? /^(\w+)\W*$/.exec(pieces[0])?.[1] : undefined
  const values = [...(word ? [word] : []), ...pieces.filter((piece) => typeof piece !== 'string')]
  const between = pieces.slice(1, -1).find((piece) => typeof piece === 'string')
  return { values, separator: values.length > 1 ? (between ?? '') : undefined }
}

/** Values of the request that the scheme does not sign, but another might. */
function extrasOf({ start, fields, provider }: SearchContext): Costed<Piece>[] {
  const named = [...provider.eventId, ...provider.eventType].flatMap(
    (template) => /^\{([^{}]+)\}$/.exec(template)?.[1] ?? [],
  )
  const headers = fields.request.headers.flatMap(([name]) =>
    /^[\w-]*(id|nonce|time|timestamp|delivery|event|topic)$/i.test(name) ? `header:${name}` : [],
  )
  const seen = new Set([start.timestamp, undefined])
  const isNew = (label: string): boolean => {
    const value = buildMessage(`{${label}}`, fields).parts[0]?.bytes.toString()
    return !seen.has(value) && !!seen.add(value)
  }
  for (const piece of start.pieces)
    if (typeof piece !== 'string' && piece.field !== 'body') isNew(piece.label)
  const extras: Costed<string>[] = [
    ...(start.timestamp && !hasField(start.pieces, 'timestamp') ? [[0, 'timestamp'] as Costed<string>] : []),
    ...(hasField(start.pieces, 'body') ? [] : [[1, 'body'] as Costed<string>]),
    ...[...named, ...headers]
      .filter(isNew)
      .slice(0, MAX_EXTRAS)
      .map((label): Costed<string> => [/time/i.test(label) ? 1 : 3, label]),
    ...['url', 'path', 'method']
      .filter(isNew)
      .map((label): Costed<string> => [label === 'url' ? 3 : 4, label]),
  ]
  return extras.map(([cost, label]) => [cost, placeholder(label)])
}

/** Lists of values: the scheme's own with some left out or moved, and with one or two more. */
function* listsOf(values: Piece[], extras: Costed<Piece>[]): Generator<Costed<Piece[]>> {
  const isFew = values.length <= 4
  const subsets = isFew
    ? Array.from({ length: 2 ** values.length }, (_, mask) =>
        values.filter((_, index) => !((mask >> index) & 1)),
      )
    : [values, ...values.map((_, index) => values.toSpliced(index, 1))]
  for (const subset of subsets) {
    const dropCost =
      subset.length === values.length ? 0 : subset.length === 0 ? 4 : hasField(subset, 'body') ? 1 : 2
    const swaps = subset
      .slice(1)
      .map((value, index) => subset.toSpliced(index, 2, value, subset[index] as Piece))
    for (const [rank, list] of (isFew ? [...orderingsOf(subset)] : [subset, ...swaps]).entries()) {
      yield [dropCost + (rank === 0 ? 0 : dropCost > 0 ? 2 : 1), list]
    }
    if (!isFew || subset.length < Math.max(values.length - 1, 1)) continue
    for (const [cost, extra] of extras) {
      for (let at = 0; at <= subset.length; at++)
        yield [dropCost * 2 + cost + (subset.length > 1 ? 1 : 0), subset.toSpliced(at, 0, extra)]
    }
  }
  const extra = (pattern: RegExp): Piece[] =>
    extras.map(([, one]) => one).filter((one) => pattern.test(templateOf([one])))
  const [time] = hasField(values, 'timestamp') ? [placeholder('timestamp')] : extra(/time/i)
  const body = placeholder('body')
  for (const version of ['v0', 'v1']) yield [3, [version, ...(time ? [time] : []), body]]
  for (const value of time ? extra(/header|json/) : []) yield [3, [value, time as Piece, body]]
  for (const place of ['url', 'path'])
    yield [
      4,
      [
        placeholder('method'),
        placeholder(place),
        ...values.filter((one) => !hasField([one], 'url', 'method')),
      ],
    ]
}

export function* arrangementsOf(context: SearchContext): Generator<Costed<Piece[]>> {
  const { pieces } = context.start
  const { values, separator: own } = split(pieces)
  for (const [listCost, list] of listsOf(values, extrasOf(context))) {
    for (const [cost, separator] of list.length > 1
      ? [[0, own] as const, ...SEPARATORS]
      : [[0, ''] as const]) {
      const whole = Math.max(listCost + cost + (listCost > 0 && cost > 0 && own !== undefined ? 1 : 0), 1)
      if (separator !== undefined && whole <= MAX_COST)
        yield [whole, list.flatMap((value, index) => (index > 0 ? [separator, value] : [value]))]
    }
  }
  for (const [index, piece] of pieces.entries()) {
    const isText = typeof piece === 'string'
    // A value left empty keeps its separators.
    yield [isText ? 3 : 2, pieces.toSpliced(index, 1)]
    if (isText) for (const [cost, other] of SEPARATORS) yield [cost + 3, pieces.with(index, other)]
    else if (piece.field !== 'body')
      for (const word of ['undefined', 'null', 'None'])
        yield [context.subject === 'app' ? 3 : 5, pieces.with(index, word)]
    if (isText && index === 0)
      for (const digit of '012') yield [3, pieces.with(0, piece.replace(/\d/, digit))]
    if (isText || piece.field === 'timestamp') continue
    const bare = piece.name ? `${piece.field}:${piece.name}` : piece.field
    const filters =
      piece.field === 'body' ? ['', '|sha256', '|md5', '|sha512', '|crc32'] : ['', '|lower', '|upper']
    for (const filter of filters) yield [filter ? 4 : 2, pieces.with(index, placeholder(bare + filter))]
  }
  for (const [cost, separator] of SEPARATORS) {
    // Whitespace beside the body is told as a fault of the body.
    const isCheap = separator === own && /\S/.test(separator)
    yield [isCheap ? 3 : cost + 3, [...pieces, separator]]
    yield [isCheap ? 3 : cost + 4, [separator, ...pieces]]
  }
}
