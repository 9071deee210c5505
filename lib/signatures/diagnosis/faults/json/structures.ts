import { byText, orderingsOf } from '../orderings'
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
  PHP,
  PYTHON,
  SHUFFLER,
  TEXT_JSON,
  type Style,
} from './style'

interface Member {
  name: string
  key: number
  value: JsonNode
}
/** Gives an object's members anew. Null makes it an array. */
type Reshape = (members: Member[], depth: number) => Member[] | null

const MAX_ORDERS = 1500

const isIndex = (name: string): boolean => /^(0|[1-9]\d{0,9})$/.test(name) && Number(name) < 2 ** 32 - 1
const sorted = (members: Member[]): Member[] => members.toSorted((one, other) => byText(one.name, other.name))
const javascript = (members: Member[]): Member[] => [
  ...members.filter(({ name }) => isIndex(name)).sort((one, other) => Number(one.name) - Number(other.name)),
  ...members.filter(({ name }) => !isIndex(name)),
]

/** The order of a java.util.HashMap: by bucket, then as inserted. */
function hashMap(members: Member[]): Member[] {
  let buckets = 16
  while (members.length > buckets * 0.75) buckets *= 2
  const bucketOf = (name: string): number => {
    let hash = 0
    for (let at = 0; at < name.length; at++) hash = (Math.imul(hash, 31) + name.charCodeAt(at)) | 0
    return (hash ^ (hash >>> 16)) & (buckets - 1)
  }
  return members.toSorted((one, other) => bucketOf(one.name) - bucketOf(other.name))
}

/** The same values with their keys in other orders, nulls dropped or empty objects as arrays. The body's own is first. */
export function structuresOf({ root, scalars, names }: Json, maxCost: number): Style<() => JsonNode>[] {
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
    [1, 'with integer keys first, as JavaScript orders them', JS, javascript],
    [2, 'with its keys sorted', ANY & ~(JSONB | SHUFFLER), sorted],
    [2, 'without its null fields', GSON | JACKSON | NEWTONSOFT | TEXT_JSON | GO | JS, withoutNulls],
    [
      2,
      'with [] for each empty object, as PHP writes it',
      PHP,
      (members) => (members.length > 0 ? members : null),
    ],
    [
      3,
      'with its top-level keys sorted',
      PHP | JS,
      (members, depth) => (depth === 0 ? sorted(members) : members),
    ],
    [
      4,
      'with its keys sorted and without its null fields',
      GSON | JACKSON | PYTHON,
      (members) => sorted(withoutNulls(members)),
    ],
    [
      4,
      'with its keys sorted without regard to case',
      JS | NEWTONSOFT,
      (members) => members.toSorted((one, other) => byText(one.name.toLowerCase(), other.name.toLowerCase())),
    ],
    [
      4,
      'with its keys in the order of PostgreSQL’s jsonb',
      JSONB | JS,
      (members) =>
        sorted(members).sort((one, other) => Buffer.byteLength(one.name) - Buffer.byteLength(other.name)),
    ],
    [4, 'with its keys in the order of a Java HashMap', JACKSON | GSON, hashMap],
    [5, 'with its keys reversed', 0, (members) => members.toReversed()],
  ]
  const styles = [
    ...reshapes
      .filter(([cost]) => cost <= maxCost)
      .map(([cost, words, writers, reshape]) => ({
        cost,
        words,
        writers,
        value: rebuild(root, reshape),
      })),
    { cost: 4, words: 'with {} for each empty array', writers: 0, value: hollowObjects(root) },
  ]
  const distinct = mergeAlike(styles, ({ value }) => JSON.stringify(value)).map((style) => ({
    ...style,
    value: () => style.value,
  }))

  // Sorting loses the first order for good, but a small body has few enough orders to try them all.
  const isSorted = !distinct.some(({ words }) => words === 'with its keys sorted')
  const sizes: number[] = []
  rebuild(root, (members) => (sizes.push(members.length), members))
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
  return [...distinct, ...shuffles]
}
