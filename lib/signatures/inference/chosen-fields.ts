// Messages of some values in a fixed order, as in `order|amount|status`.
import { compareText } from '../scheme/form'
import type { Scheme } from '../scheme/scheme'
import { escapeText } from '../scheme/template'
import { costOfCount, SEPARATOR_COSTS, type Draft, type DraftGroup } from './draft'

export interface Choosable {
  name: string
  template: string
  text: string
  timestamp?: Scheme['timestamp']
}

/** Lists of values that are about as likely. */
interface Lists {
  cost: number
  lists: () => Iterable<Choosable[]>
}

const MAX_VALUES = 30
const MAX_PERMUTED = 9
const MAX_COST = 18
/** By how often a gateway signs a field of such a name. A name that fits none comes after them. */
const USUAL_NAMES = [
  /amount|total|sum$|price|value$|amt/i,
  /order|ref|invoice|bill|t(rans(action)?|xn|rx|x)_?(id|no|num)|pay(ment)?_?id|(^|\.)id$/i,
  /status|state|result|success/i,
  /curr|merchant|shop|terminal|^data$|payload/i,
  /id$|code|time|date|nonce|event|type|token|account/i,
]

function rankOf({ name, text }: Choosable): number {
  const rank = USUAL_NAMES.findIndex((pattern) => pattern.test(name.replace(/^.*\.(?!id$|value$)/, '')))
  const depth = name.split('.').length - 1
  return (rank < 0 ? USUAL_NAMES.length : rank) + depth / 2 + (text ? 0 : 2)
}

function* permutations(
  values: Choosable[],
  length: number,
  chosen: Choosable[] = [],
): Generator<Choosable[]> {
  if (chosen.length === length) {
    yield chosen
    return
  }
  for (const value of values)
    if (!chosen.includes(value)) yield* permutations(values, length, [...chosen, value])
}

/** Every order of `length` values that has the last of `values`. Those without it belong to a likelier group. */
function* anyOrder(values: Choosable[], length: number): Generator<Choosable[]> {
  for (const others of permutations(values.slice(0, -1), length - 1))
    for (let at = 0; at < length; at++) yield others.toSpliced(at, 0, ...values.slice(-1))
}

/** Every choice that has the last of `values`, in the given order. */
function* inOrder(values: Choosable[], order: Choosable[]): Generator<Choosable[]> {
  const ordered = order.map((value) => ({ value, bit: values.indexOf(value) })).filter(({ bit }) => bit >= 0)
  for (let mask = 2 ** (values.length - 1); mask < 2 ** values.length; mask++)
    yield ordered.filter(({ bit }) => (mask >> bit) & 1).map(({ value }) => value)
}

function* findLists(sent: Choosable[]): Generator<Lists> {
  const ranked = sent.toSorted((one, other) => rankOf(one) - rankOf(other)).slice(0, MAX_VALUES)
  const sorted = sent.toSorted((one, other) => compareText(one.name, other.name))
  // All of them are also a list, since the secret can be sorted in among them.
  if (sent.length > 0 && sent.length <= MAX_VALUES) yield { cost: 2, lists: () => [sorted, sent] }
  for (let size = 1; size <= ranked.length; size++) {
    const values = ranked.slice(0, size)
    for (const order of [sent, sorted])
      if (size > 3) yield { cost: 1 + costOfCount(2 ** (size - 1)), lists: () => inOrder(values, order) }
    let ordersOfOthers = 1
    for (let length = 1; length <= Math.min(size, MAX_PERMUTED); length++) {
      yield { cost: 1 + costOfCount(ordersOfOthers * length), lists: () => anyOrder(values, length) }
      ordersOfOthers *= size - length
    }
  }
}

function* withSecretInside(lists: Iterable<Choosable[]>, secret: string): Generator<Choosable[]> {
  const inserted = { name: '', template: '{secret}', text: secret }
  for (const list of lists) for (let at = 1; at < list.length; at++) yield list.toSpliced(at, 0, inserted)
}

function* draftsOf(lists: Iterable<Choosable[]>, separator: string, equals: string | null): Generator<Draft> {
  const labelOf = ({ name }: Choosable): string => (equals === null ? '' : name.replace(/^.*\./, '') + equals)
  for (const list of lists) {
    yield {
      text: list.map((value) => labelOf(value) + value.text).join(separator),
      describe() {
        const timestamp = list.find((value) => value.timestamp)?.timestamp
        const message = list
          .map((value) => escapeText(labelOf(value)) + value.template)
          .join(escapeText(separator))
        return { message, ...(timestamp && { timestamp }) }
      },
    }
  }
}

/** `values` are in the order of the request. */
export function* chosenFieldsGroups(values: Choosable[], secret: string): Generator<DraftGroup> {
  for (const { cost: listCost, lists } of findLists(values)) {
    for (const [separator, separatorCost] of SEPARATOR_COSTS) {
      const cost = listCost + separatorCost
      if (cost > MAX_COST) continue
      const group = (more: number, equals: string | null): DraftGroup => ({
        cost: cost + more,
        separator,
        equals,
        drafts: () => draftsOf(lists(), separator, equals),
      })
      yield group(0, null)
      yield group(separator === '&' ? 0 : 4, '=')
      yield group(separator ? 6 : 3, separator ? ':' : '')
      const drafts = () => draftsOf(withSecretInside(lists(), secret), separator, null)
      yield { cost: cost + 2, separator, equals: null, holdsSecret: true, drafts }
    }
  }
}
