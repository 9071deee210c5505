import type { Provider } from '@/lib/signatures/providers/provider'
import { MAX_PAIRED_COST } from '../../combinations'
import { byText, orderingsOf } from '../orderings'
import { hashMap, javascript, rareOrders, sorted, type Member } from './key-orders'
import type { Json, JsonNode } from './parse-json'
import {
  ANY,
  GO,
  GSON,
  JACKSON,
  JS,
  JSONB,
  mergeAlike,
  NEWTONSOFT,
  once,
  PHP,
  PYTHON,
  SHUFFLER,
  TEXT_JSON,
  type Style,
} from './style'

/** Gives an object's members anew. Null makes it an array. */
type Reshape = (members: Member[], depth: number) => Member[] | null

const MAX_ORDERS = 1500

/** The same values with their keys in other orders, nulls dropped or empty objects as arrays. The body's own is first. */
export function structuresOf(
  { root, scalars, names, gaps }: Json,
  provider: Provider,
  maxCost: number,
): Style<() => JsonNode>[] {
  const rebuild = (node: JsonNode, reshape: Reshape, depth = 0): JsonNode => {
    if (typeof node === 'number') return node
    const values = node.values.map((value) => rebuild(value, reshape, depth + 1))
    const members =
      node.keys &&
      reshape(
        node.keys.map((key, index) => ({ name: names[key] ?? '', key, value: values[index] as JsonNode })),
        depth,
      )
    return members
      ? { keys: members.map(({ key }) => key), values: members.map(({ value }) => value) }
      : { keys: null, values }
  }
  const hollowObjects = (node: JsonNode): JsonNode =>
    typeof node === 'number'
      ? node
      : { keys: node.values.length > 0 ? node.keys : [], values: node.values.map(hollowObjects) }
  const withoutNulls = (members: Member[]): Member[] =>
    members.filter(({ value }) => typeof value !== 'number' || scalars[value] !== 'null')

  const reshapes: [cost: number, words: string, writers: number, reshape: Reshape][] = [
    [0, '', ANY & ~(JS | JSONB | SHUFFLER), (members) => members],
    [1, 'with integer keys first (as JavaScript orders them)', JS, javascript],
    [2, 'with its keys in sorted order', ANY & ~(JSONB | SHUFFLER), sorted],
    [2, 'without its null fields', GSON | JACKSON | NEWTONSOFT | TEXT_JSON | GO | JS, withoutNulls],
    [
      2,
      'with [] for each empty object (as PHP writes it)',
      PHP,
      (members) => (members.length > 0 ? members : null),
    ],
    [
      3,
      'with its top-level keys in sorted order',
      PHP | JS,
      (members, depth) => (depth === 0 ? sorted(members) : members),
    ],
    [
      4,
      'with its keys in sorted order and without its null fields',
      GSON | JACKSON | PYTHON,
      (members) => sorted(withoutNulls(members)),
    ],
    [
      4,
      'with its keys in alphabetical order, without regard to case',
      JS | NEWTONSOFT,
      (members) => members.toSorted((one, other) => byText(one.name.toLowerCase(), other.name.toLowerCase())),
    ],
    [
      4,
      'with its keys in the order of PostgreSQL’s jsonb and MySQL’s JSON',
      JSONB | JS,
      (members) =>
        sorted(members).sort((one, other) => Buffer.byteLength(one.name) - Buffer.byteLength(other.name)),
    ],
    [4, 'with its keys in the order of a Java HashMap', JACKSON | GSON, (members) => hashMap(members)],
    [5, 'with its keys in reverse order', 0, (members) => members.toReversed()],
  ]
  // Objects with the same keys are reshaped alike, so one of each tells which reshapes differ.
  const sizes: number[] = []
  const objects = new Map<string, [members: Member[], depth: number]>()
  rebuild(root, (members, depth) => {
    sizes.push(members.length)
    objects.set(
      JSON.stringify([
        depth === 0,
        members.map(({ name }) => name),
        withoutNulls(members).map(({ name }) => name),
      ]),
      [members, depth],
    )
    return members
  })
  const rare = Array.from(rareOrders(root, provider), ([cost, words, value]) => ({
    cost,
    words,
    writers: 0,
    value,
  }))
  const styles: Style<Reshape>[] = [
    ...reshapes.map(([cost, words, writers, value]) => ({ cost, words, writers, value })),
    ...rare.filter(({ cost }) => cost <= MAX_PAIRED_COST),
  ].filter(({ cost }) => cost <= maxCost)
  const distinct = mergeAlike(styles, ({ value: reshape }) =>
    JSON.stringify(Array.from(objects.values(), (object) => reshape(...object)?.map(({ key }) => key))),
  ).map((style) => ({ ...style, value: once(() => (style.cost === 0 ? root : rebuild(root, style.value))) }))
  if (gaps.some((gap) => /\[\s*\]/.test(gap)))
    distinct.push({
      cost: 4,
      words: 'with {} for each empty array',
      writers: 0,
      value: once(() => hollowObjects(root)),
    })

  // Sorting loses the first order for good, but a small body has few enough orders to try them all.
  const isSorted = !distinct.some(({ words }) => words === 'with its keys in sorted order')
  const factorial = (count: number): number => (count < 2 ? 1 : count * factorial(count - 1))
  const count = sizes.reduce((product, size) => product * factorial(Math.min(size, 8)), 1)
  const orders = count <= MAX_ORDERS ? sizes.map((size) => [...orderingsOf([...Array(size).keys()])]) : []
  const shuffles = Array.from({ length: orders.length > 0 ? count - 1 : 0 }, (_, index) => ({
    cost: isSorted ? 7 : 9,
    words: 'with its keys in another order',
    writers: isSorted ? SHUFFLER : 0,
    value: (): JsonNode => {
      let rest = index + 1
      let object = 0
      return rebuild(root, (members) => {
        const choices = orders[object++] ?? []
        const order = choices[rest % choices.length] ?? []
        rest = Math.floor(rest / choices.length)
        return order.map((at) => members[at] as Member)
      })
    },
  }))
  const longShots = rare
    .filter(({ cost }) => orders.length === 0 && cost > MAX_PAIRED_COST && cost <= maxCost)
    .map((style) => ({ ...style, value: () => rebuild(root, style.value) }))
  return [...distinct, ...longShots, ...shuffles]
}
