import { clip } from '@/lib/signatures/providers/clip'
import { buildMessage } from '@/lib/signatures/scheme/message'
import type { Selection } from '@/lib/signatures/scheme/scheme'
import { adviceFor, SIGNED, type BareFault, type SearchContext, type SearchedKind } from '../fault'
import { placeholder, signsFieldsOrSecret } from '../pieces'
import { fieldListOf } from '../signed-fields'
import { listOf } from '../words'
import { selectedFieldsOf, sortedFormOf, type Pair, type SignedValues } from './form-fields'
import { VALUE_EDITS } from './value-edits'

const VALUE_FIELDS = new Set(['json', 'form', 'query'])
const MAX_VALUE_BYTES = 64 * 1024
/** Each fault can hold a copy of all the values, so large ones get fewer faults. */
const MAX_COPIED_BYTES = 8 * 1024 * 1024
const MAX_FORM_FIELDS = 100
const MONEY = /amount|total|fee|price|sum|gross|net|value/i

/** Other ways to write JSON's values as fields. The words complete "signed …". */
const JSON_RULES: [words: string, change: Partial<Selection>][] = [
  ['booleans as true and false', { booleans: 'words' }],
  ['booleans as 1 and 0', { booleans: 'digits' }],
  ['objects and arrays as JSON, with their keys in the order of arrival', { nested: 'json' }],
  ['objects and arrays as JSON, with their keys sorted', { nested: 'sortedJson' }],
  ['each value inside an object or array as a field of its own', { nested: 'flatten' }],
  ['none of the objects and arrays', { nested: 'drop' }],
]

function namedValuesOf({ start: { pieces }, fields, scheme }: SearchContext): SignedValues {
  const takesFiltered = signsFieldsOrSecret(scheme)
  const places: number[] = []
  const pairs: Pair[] = []
  for (const [at, piece] of pieces.entries()) {
    if (typeof piece === 'string' || !VALUE_FIELDS.has(piece.field)) continue
    if (piece.filters.length > 0 && !takesFiltered) continue
    const bytes = buildMessage(`{${piece.field}:${piece.name}}`, fields).parts[0]?.bytes
    if (!bytes || bytes.length > MAX_VALUE_BYTES) continue
    places.push(at)
    pairs.push([piece.name, bytes.toString()])
  }
  return {
    pairs,
    withFields: (changed) => ({
      pieces: pieces.map((piece, at) => {
        const index = places.indexOf(at)
        return changed[index] === pairs[index] ? piece : (changed[index]?.[1] ?? piece)
      }),
    }),
  }
}

/** Only a number is shown, since other values can be long or private. */
function describe(pairs: Pair[], edited: Pair[], chosen: number[], words: string): string {
  const names = [...new Set(chosen.map((at) => clip(pairs[at]?.[0] ?? '', 40)))]
  const before = pairs[chosen[0] ?? 0]?.[1] ?? ''
  const example = /^[-\d.,]{1,20}$/.test(before)
    ? ` (${edited[chosen[0] ?? 0]?.[1]}, where ${before} arrived)`
    : ''
  const listed = listOf(names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names)
  return names.length > 1
    ? `each of the fields ${listed} ${words}${example}`
    : `the field ${listed} ${words}${example}`
}

/** Each edit of each value alone, of all the amounts, and of all the values. */
function* editsOf({ pairs, withFields }: SignedValues): Generator<BareFault> {
  const seen = new Set<string>()
  const sizeBytes = pairs.flat().join('').length
  for (const [cost, words, edit] of VALUE_EDITS) {
    const edited = pairs.map(([name, value]): Pair => [name, edit(value)])
    const changed = [...pairs.keys()].filter((at) => edited[at]?.[1] !== pairs[at]?.[1])
    const amounts = changed.filter((at) => MONEY.test(pairs[at]?.[0] ?? ''))
    for (const chosen of [changed, amounts, ...changed.map((at) => [at])]) {
      const id = JSON.stringify(chosen.map((at) => [at, edited[at]?.[1]]))
      if (chosen.length === 0 || seen.has(id)) continue
      if (seen.add(id).size * sizeBytes > MAX_COPIED_BYTES) return
      const isChosen = new Set(chosen)
      yield {
        cost,
        detail: () => describe(pairs, edited, chosen, words),
        set: withFields(pairs.map((pair, at) => (isChosen.has(at) ? (edited[at] ?? pair) : pair))),
      }
    }
  }
}

/** The scheme's own conversions, left out or done in another way. */
function* conversionsOf({ start, scheme, fields, subject }: SearchContext): Generator<BareFault> {
  if (!signsFieldsOrSecret(scheme)) return
  for (const [at, piece] of start.pieces.entries()) {
    if (typeof piece === 'string' || !VALUE_FIELDS.has(piece.field) || piece.filters.length === 0) continue
    yield {
      cost: 1,
      detail: `the field ${piece.name} as it arrived, but the scheme converts it first`,
      fix: adviceFor(subject, `Convert the value as the scheme’s {${piece.label}} says.`),
      set: { pieces: start.pieces.with(at, placeholder(`${piece.field}:${piece.name}`)) },
    }
  }
  if (!start.fieldList || scheme.fields?.from !== 'json') return
  const fix = adviceFor(subject, 'Write booleans, objects and arrays as the scheme says.')
  for (const [detail, change] of JSON_RULES) {
    const fieldList = fieldListOf(scheme, fields, change)
    if (fieldList) yield { cost: 2, detail, fix, set: { fieldList } }
  }
}

export const messageValue: SearchedKind = {
  code: 'message_value',
  area: 'message',
  step: 'message',
  label: 'a signed value converted or escaped',
  summary: (detail, subject) => `${SIGNED[subject]} ${detail}.`,
  fix: {
    request:
      'The value that arrived is not the signed one, so do not act on it. If a framework or relay rewrites it on the way, turn that off. If the sender signs it that way by design, your handler must convert it in the same way before it verifies.',
    app: 'Put the value into the message as the text that arrived, before your code or its framework converts, escapes or trims it.',
  },
  *generate(context) {
    yield* conversionsOf(context)
    yield* editsOf(namedValuesOf(context))
    const form = sortedFormOf(context) ?? selectedFieldsOf(context)
    if (form && form.pairs.length <= MAX_FORM_FIELDS) yield* editsOf(form)
  },
}
