// One request proves the bytes that were signed, but not always the rule behind them. If it has no empty field, say,
// it fits a sender that keeps empty fields as well as one that drops them.
import type { Fields } from '../scheme/fields'
import type { Scheme, Selection } from '../scheme/scheme'
import { placeOf } from '../scheme/source'
import { verify } from '../scheme/verify'
import { VALUE_ESCAPES } from './all-fields'
import type { NamedValue } from './find-signatures'
import type { InferredScheme } from './inference-view'

interface Change {
  difference: string
  apply: (scheme: Scheme) => Scheme
}

const MAX_SCHEMES = 4000
const MAX_SWAPS = 8
const MAX_CHOICE_MS = 500

// prettier-ignore
const RULES: [difference: string, rule: Partial<Selection>][][] = [
  [['Empty values are kept.', { empty: undefined }], ['Empty values are left out.', { empty: 'drop' }]],
  [
    ['Names are sorted, capitals first.', { order: 'sorted' }],
    ['Names are sorted without regard to case.', { order: 'ignoreCase' }],
    ['Numbers in names are sorted by their value.', { order: 'natural' }],
    ['Fields stay in the order of the request.', { order: 'sent' }],
  ],
]
// prettier-ignore
const JSON_RULES: typeof RULES = [
  [['Null is an empty value.', { nulls: undefined }], ['Null is left out.', { nulls: 'drop' }], ['Null is written as “null”.', { nulls: 'word' }]],
  [['Booleans are true and false.', { booleans: undefined }], ['Booleans are 1 and 0.', { booleans: 'digits' }]],
  [
    ['Nested values are written as JSON.', { nested: undefined }],
    ['Nested values are written as sorted JSON.', { nested: 'sortedJson' }],
    ['Nested values are left out.', { nested: 'drop' }],
    ['Nested values are flattened.', { nested: 'flatten' }],
  ],
]

export function reproduces(scheme: Scheme, fields: Fields, secret: string): boolean {
  return verify(scheme, fields, [secret]).outcome === 'match'
}

function selectionChoices({ from, pair }: Selection): Change[][] {
  const change = ([difference, rule]: [string, Partial<Selection>]): Change => ({
    difference,
    apply: (scheme) => ({ ...scheme, fields: scheme.fields && { ...scheme.fields, ...rule } }),
  })
  const bare = pair.replace(new RegExp(`\\|(?:${VALUE_ESCAPES.join('|')})`, 'g'), '')
  const escapes = VALUE_ESCAPES.map((filter): [string, Partial<Selection>] => [
    `Fields are escaped with the filter ${filter}.`,
    { pair: bare.replace(/\{(name|value)\}/g, `{$1|${filter}}`) },
  ])
  const rules: typeof RULES = [...RULES, [['Fields are not escaped.', { pair: bare }], ...escapes]]
  return [...rules, ...(from === 'json' ? JSON_RULES : [])].map((choices) => choices.map(change))
}

/** Where two fields have one value, either can be the signed one. */
function swapChoices({ message }: Scheme, values: NamedValue[]): Change[][] {
  const placeholderOf = ({ source, name }: NamedValue): string => `{${placeOf(source)}:${name}}`
  const signed = values.filter((value) => message.includes(placeholderOf(value)))
  return signed.map((one) =>
    values
      .filter((other) => other !== one && other.value === one.value)
      .slice(0, MAX_SWAPS)
      .map((other) => ({
        difference: `The field ${other.name} stands in place of ${one.name}, which has the same value.`,
        apply: (scheme) => ({
          ...scheme,
          message: scheme.message
            .split(placeholderOf(one))
            .map((text) => text.split(placeholderOf(other)).join(placeholderOf(one)))
            .join(placeholderOf(other)),
        }),
      })),
  )
}

/**
 * Of the schemes that give the first request's signature just as `found` does, the likeliest that fits most of the
 * other requests, and the single changes to it that none of these requests rules out.
 */
export function chooseScheme(
  found: Scheme,
  secret: string,
  values: NamedValue[],
  [first, ...others]: [Fields, ...Fields[]],
): Pick<InferredScheme, 'scheme' | 'alternatives'> & { confirmedBy: number } {
  const endsAtMs = performance.now() + MAX_CHOICE_MS
  const choicesOf = (scheme: Scheme): Change[][] => [
    ...(scheme.fields ? selectionChoices(scheme.fields) : []),
    ...swapChoices(scheme, values),
  ]
  const differs = (one: Scheme, other: Scheme): boolean => JSON.stringify(one) !== JSON.stringify(other)
  const fitting = (scheme: Scheme): Fields[] => others.filter((other) => reproduces(scheme, other, secret))

  let best = { scheme: found, confirming: fitting(found) }
  const schemes = [found]
  for (const changes of choicesOf(found)) {
    for (const base of schemes.slice(0, MAX_SCHEMES)) {
      if (best.confirming.length === others.length || performance.now() > endsAtMs) break
      for (const scheme of changes.map(({ apply }) => apply(base))) {
        if (!differs(scheme, base) || !reproduces(scheme, first, secret)) continue
        schemes.push(scheme)
        const confirming = fitting(scheme)
        if (confirming.length > best.confirming.length) best = { scheme, confirming }
      }
    }
  }

  const alternatives = choicesOf(best.scheme)
    .flat()
    .map(({ difference, apply }) => ({ difference, scheme: apply(best.scheme) }))
    .filter(({ scheme }) => differs(scheme, best.scheme))
    .filter(({ scheme }) => [first, ...best.confirming].every((fields) => reproduces(scheme, fields, secret)))
  return { scheme: best.scheme, alternatives, confirmedBy: best.confirming.length }
}
