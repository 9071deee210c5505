// Messages of all the fields in a place, as in `amount=5&order=7`: sorted, perhaps escaped, perhaps with a few left out.
import type { Fields } from '../scheme/fields'
import { applyFilters } from '../scheme/filters'
import { joinFields, orderFields } from '../scheme/join-fields'
import { listFields, type Field } from '../scheme/list-fields'
import type { Selection, Source } from '../scheme/scheme'
import type { Filter } from '../scheme/template'
import { costOfCount, SEPARATOR_COSTS, type Draft, type DraftGroup } from './draft'
import { bodyFormat, fieldsIn, type FieldSource } from './field-values'

type Rules = Omit<Selection, 'pair' | 'joiner'>
type Costed<Value> = [cost: number, value: Value]

interface Listing {
  cost: number
  rules: Rules
  /** In their order. */
  list: Field[]
}

interface Style extends Pick<DraftGroup, 'cost' | 'separator' | 'equals'> {
  pair: string
  /** For the joined fields as a whole. */
  filter?: Filter
  isObject?: boolean
}

const MAX_SOURCES = 8
const MAX_FIELDS = 300
const MAX_COST = 16
/** Fields that describe the signature, and are therefore often left out of it. */
const ABOUT_SIGNATURE = /sig|hash|hmac|algo|digest|version|charset|mode$|key/i

// prettier-ignore
export const VALUE_ESCAPES: Filter[] = ['phpEncode', 'formEncode', 'urlEncode', 'uriEncode', 'dotNetEncode', 'underscores']

/** Each list is one choice that a sender makes, the likeliest first. */
// prettier-ignore
const RULE_CHOICES: Costed<Partial<Rules>>[][] = [
  [[0, { order: 'sorted' }], [1, { order: 'sent' }], [1, { order: 'ignoreCase' }], [3, { order: 'natural' }], [4, { order: 'levels' }]],
  [[0, {}], [0, { empty: 'drop' }]],
  [[0, {}], [1, { nulls: 'drop' }], [2, { nulls: 'word' }]],
  [[0, {}], [2, { booleans: 'digits' }]],
  [[0, {}], [1, { nested: 'drop' }], [1, { nested: 'flatten' }], [2, { nested: 'sortedJson' }], [2, { nested: 'flatten', pathJoiner: ':' }], [3, { nested: 'flatten', pathJoiner: '_' }]],
]

/** Prefixes such as `vads_` that some of the names share, but not all. */
function sharedPrefixes(list: Field[]): string[] {
  const prefixes = list.map(({ name }) => /^[a-z]+[_-]/i.exec(name)?.[0])
  return [...new Set(prefixes)].flatMap((prefix) => {
    const count = prefixes.filter((each) => each === prefix).length
    return prefix && count > 1 && count < list.length ? prefix : []
  })
}

function* placesOf(fields: Fields, signature: Source): Generator<Costed<FieldSource>> {
  const format = bodyFormat(fields)
  if (format) yield [0, { from: format }]
  yield [signature.query ? 0 : 2, { from: 'query' }]
  const prefix = /^.+-/.exec(signature.header?.toLowerCase() ?? '')?.[0]
  if (prefix) yield [3, { from: 'header', prefix }]
  if (format !== 'json') return
  const parents = fieldsIn({ from: 'json' }, fields).flatMap(({ steps = [] }) =>
    [1, 2].filter((depth) => depth < steps.length).map((depth) => steps.slice(0, depth).join('.')),
  )
  for (const path of new Set(parents))
    yield [signature.json?.startsWith(`${path}.`) || !path.includes('.') ? 1 : 3, { from: 'json', path }]
}

function findSources(fields: Fields, signature: Source): Costed<FieldSource>[] {
  const cheapest = (sources: Costed<FieldSource>[]) =>
    sources.sort(([one], [other]) => one - other).slice(0, MAX_SOURCES)
  const sources = cheapest([...placesOf(fields, signature)]).flatMap(
    ([cost, source]): Costed<FieldSource>[] => {
      const list = fieldsIn(source, fields, signature)
      if (list.length === 0 || list.length > MAX_FIELDS) return []
      const prefixes = source.prefix ? [] : sharedPrefixes(list)
      return [
        [cost, source],
        ...prefixes.map((prefix): Costed<FieldSource> => [cost + 2, { ...source, prefix }]),
      ]
    },
  )
  return cheapest(sources)
}

/** The different lists that the rules make of a source. Of rules that give the same list, the likeliest is kept. */
function findListings(
  [sourceCost, source]: Costed<FieldSource>,
  fields: Fields,
  signature: Source,
): Listing[] {
  const keyOf = (list: Field[]): string =>
    list.map(({ name, value }) => `${name}\0${value.toString()}`).join('\0')
  const listed = (cost: number, rules: Rules): Listing => {
    const list = listFields({ ...rules, pair: '{value}', joiner: '' }, fields, signature) ?? []
    return { cost, rules, list: orderFields(list, rules.order) }
  }
  let listings = [listed(sourceCost, { ...source, order: 'sorted' })]
  // Nesting decides which fields there are, so it comes first, and their order last.
  for (const choices of RULE_CHOICES.toReversed()) {
    const all = listings
      .flatMap(({ cost, rules }) => choices.map(([more, rule]) => listed(cost + more, { ...rules, ...rule })))
      .sort((one, other) => one.cost - other.cost)
    const keys = all.map(({ list }) => keyOf(list))
    listings = all.filter(({ list }, index) => list.length > 0 && keys.indexOf(keys[index] ?? '') === index)
  }
  return listings
}

/** The escapes that change something in this list, and differ from each other. */
function findEscapes(list: Field[]): Filter[] {
  const text = list.map(({ name, value }) => name + value.toString()).join('')
  const results = VALUE_ESCAPES.map((filter) => applyFilters(text, [filter]))
  return VALUE_ESCAPES.filter(
    (_, index) => results[index] !== text && results.indexOf(results[index] ?? '') === index,
  )
}

function* stylesOf(list: Field[]): Generator<Style> {
  const escapes = findEscapes(list).map((filter): Costed<string> => [1, `|${filter}`])
  for (const [separator, separatorCost] of SEPARATOR_COSTS) {
    // prettier-ignore
    const signs: Costed<string | null>[] = [
      [separator === '&' ? -1 : 1, '='], [0, null], [separator ? 3 : 0, ''], [2, ':'], [3, separator], [5, ': '],
    ]
    for (const [index, [signCost, equals]] of signs.entries()) {
      if (signs.findIndex(([, sign]) => sign === equals) < index) continue
      const style = { cost: separatorCost + signCost, separator, equals }
      const pairOf = (name: string, value: string): string =>
        equals === null ? `{value${value}}` : `{name${name}}${equals}{value${value}}`
      const pair = pairOf('', '')
      yield { ...style, pair }
      for (const [more, escape] of escapes) {
        yield { ...style, cost: style.cost + more, pair: pairOf(escape, escape) }
        if (equals !== null) yield { ...style, cost: style.cost + more + 2, pair: pairOf('', escape) }
      }
      if (style.cost > 2) continue
      for (const filter of ['|lower', '|upper'])
        if (equals !== null) yield { ...style, cost: style.cost + 4, pair: pairOf(filter, '') }
      for (const filter of [
        'md5',
        'sha1',
        'sha256',
        'sha512',
        'base64',
        'lower',
        'upper',
        'phpEncode',
        'urlEncode',
      ] as const)
        yield { ...style, cost: style.cost + 5, pair, filter }
    }
  }
  yield { cost: 2, separator: '', equals: null, pair: '{value|length}{value}' }
  yield { cost: 3, separator: ',', equals: null, pair: '"{name}":"{value}"', isObject: true }
}

/** Groups of names to leave out: none, those that describe the signature, any one, and any two. */
function findOmissions(list: Field[]): Costed<string[][]>[] {
  const names = [...new Set(list.map(({ name, steps }) => steps?.at(-1) ?? name))]
  const about = names.filter((name) => ABOUT_SIGNATURE.test(name)).slice(0, 4)
  const subsets = about.reduce<string[][]>(
    (all, name) => [...all, ...all.map((some) => [...some, name])],
    [[]],
  )
  const singles = names.map((name) => [name])
  const pairs =
    names.length > 30 ? [] : names.flatMap((one, at) => names.slice(at + 1).map((other) => [one, other]))
  const groups: Costed<string[][]>[] = [
    [0, [[]]],
    [1, subsets.slice(1)],
    [2 + costOfCount(singles.length), singles],
    [4 + costOfCount(pairs.length), pairs],
  ]
  return groups.filter(([, omissions]) => omissions.length > 0)
}

function* draftsOf({ rules, list }: Listing, style: Style, omissions: string[][]): Generator<Draft> {
  const { pair, separator: joiner, filter, isObject } = style
  for (const except of omissions) {
    const kept = list.filter(({ name, steps = [name] }) => !steps.some((step) => except.includes(step)))
    const joined = applyFilters(
      joinFields(kept, { order: 'sent', pair, joiner }),
      filter ? [filter] : [],
    ).toString()
    const placeholder = filter ? `{fields|${filter}}` : '{fields}'
    yield {
      text: isObject ? `{${joined}}` : joined,
      describe: () => ({
        message: isObject ? `\\{${placeholder}\\}` : placeholder,
        fields: { ...rules, ...(except.length > 0 && { except }), pair, joiner },
      }),
    }
  }
}

export function* allFieldsGroups(fields: Fields, signature: Source): Generator<DraftGroup> {
  for (const source of findSources(fields, signature)) {
    for (const listing of findListings(source, fields, signature)) {
      const styles = [...stylesOf(listing.list)]
      for (const [omissionCost, omissions] of findOmissions(listing.list)) {
        for (const style of styles) {
          const cost = listing.cost + omissionCost + style.cost
          const { separator, equals } = style
          if (cost <= MAX_COST)
            yield { cost, separator, equals, drafts: () => draftsOf(listing, style, omissions) }
        }
      }
    }
  }
}
