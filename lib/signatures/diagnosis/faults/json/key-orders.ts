import type { Provider } from '@/lib/signatures/providers/provider'
import { buildSample } from '@/lib/signatures/providers/sample'
import { byText, orderingsOf } from '../orderings'
import { parseJson, type Json, type JsonNode } from './parse-json'

export interface Member {
  name: string
  key: number
  value: JsonNode
}
export type Reorder = (members: Member[], depth: number) => Member[]

const MAX_MOVED_KEYS = 30
const MAX_PERMUTED_KEYS = 6
/** Go keeps up to eight keys as they were inserted, and starts each walk at a random one. */
const GO_BUCKET_KEYS = 8
/** Fewer keys are in alphabetical order by chance too often. */
const MIN_TELLING_KEYS = 5

const isIndex = (name: string): boolean => /^(0|[1-9]\d{0,9})$/.test(name) && Number(name) < 2 ** 32 - 1

export const sorted = (members: Member[]): Member[] =>
  members.toSorted((one, other) => byText(one.name, other.name))

export const javascript = (members: Member[]): Member[] => [
  ...members.filter(({ name }) => isIndex(name)).sort((one, other) => Number(one.name) - Number(other.name)),
  ...members.filter(({ name }) => !isIndex(name)),
]

/** The order of a java.util.HashMap: by bucket, then as inserted. */
export function hashMap(members: Member[], minBuckets = 16): Member[] {
  let buckets = minBuckets
  while (members.length > buckets * 0.75) buckets *= 2
  const bucketOf = (name: string): number => {
    let hash = 0
    for (let at = 0; at < name.length; at++) hash = (Math.imul(hash, 31) + name.charCodeAt(at)) | 0
    return (hash ^ (hash >>> 16)) & (buckets - 1)
  }
  return members.toSorted((one, other) => bucketOf(one.name) - bucketOf(other.name))
}

/** The keys of each object in the JSON. */
function keyListsOf({ root, names }: Json): string[][] {
  const listsIn = (node: JsonNode): string[][] => {
    if (typeof node === 'number') return []
    const own = node.keys ? [node.keys.map((key) => names[key] ?? '')] : []
    return [...own, ...node.values.flatMap(listsIn)]
  }
  return listsIn(root)
}

const sampleKeyLists = new WeakMap<Provider['sample'], string[][]>()

function sampleKeyListsOf(provider: Provider): string[][] {
  const { sample } = provider
  const lists =
    sampleKeyLists.get(sample) ??
    sample.events.flatMap((event) => {
      const json = parseJson(buildSample(provider, { url: '', event, atMs: 0 }).body)
      return json ? keyListsOf(json) : []
    })
  sampleKeyLists.set(sample, lists)
  return lists
}

/** Orders each object like the provider's sample object that has most of its keys. Other keys come last. */
function likeSamples(provider: Provider): Reorder {
  return (members) => {
    const countIn = (list: string[]): number => members.filter(({ name }) => list.includes(name)).length
    const best = sampleKeyListsOf(provider).reduce(
      (one, other) => (countIn(other) > countIn(one) ? other : one),
      [],
    )
    const rank = ({ name }: Member): number => (best.includes(name) ? best.indexOf(name) : best.length)
    return members.toSorted((one, other) => rank(one) - rank(other))
  }
}

function* topLevelOrders(count: number): Generator<[cost: number, words: string, order: number[]]> {
  if (count > MAX_MOVED_KEYS) return
  const own = [...Array(count).keys()]
  for (const at of own) {
    const others = own.toSpliced(at, 1)
    yield [5, 'with its top-level keys in another order, one of them moved to the start', [at, ...others]]
    yield [5, 'with its top-level keys in another order, one of them moved to the end', [...others, at]]
    if (count <= GO_BUCKET_KEYS)
      yield [
        5,
        'with its top-level keys in a rotated order, as a Go map gives them',
        [...own.slice(at), ...own.slice(0, at)],
      ]
  }
  for (const order of count <= MAX_PERMUTED_KEYS ? orderingsOf(own) : [])
    yield [count <= 4 ? 5 : 7, 'with its top-level keys in another order', order]
}

/** Orders that are worth trying in a body that has too many to try them all. */
export function* rareOrders(root: JsonNode, provider: Provider): Generator<[number, string, Reorder]> {
  yield [4, `with its keys in the order in which ${provider.name} usually sends them`, likeSamples(provider)]
  yield [
    5,
    'with its nested keys in sorted order',
    (members, depth) => (depth > 0 ? sorted(members) : members),
  ]
  yield [5, 'with its keys in descending order', (members) => sorted(members).reverse()]
  const inHashMap = 'with its keys in the order of a Java HashMap'
  yield [5, inHashMap, (members, depth) => (depth === 0 ? hashMap(members) : members)]
  // A map that is copied, or made for a known size, has another number of buckets.
  for (const buckets of [1, 32, 64]) yield [5, inHashMap, (members) => hashMap(members, buckets)]
  const topLevelCount = typeof root === 'number' ? 0 : (root.keys?.length ?? 0)
  for (const [cost, words, order] of topLevelOrders(topLevelCount))
    yield [
      cost,
      words,
      (members, depth) => (depth === 0 ? order.flatMap((at) => members[at] ?? []) : members),
    ]
}

const isAscending = (names: string[]): boolean =>
  names.every((name, at) => at === 0 || (names[at - 1] ?? '') <= name)

/** Whether the keys are in alphabetical order, although the provider does not send them that way. */
export function looksSortedOnTheWay(json: Json, provider: Provider): boolean {
  const lists = keyListsOf(json)
  const isSorted = lists.every(isAscending) && lists.some(({ length }) => length >= MIN_TELLING_KEYS)
  return isSorted && !sampleKeyListsOf(provider).every(isAscending)
}
