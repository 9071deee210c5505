import { clip } from '@/lib/signatures/providers/clip'
import { buildMessage } from '@/lib/signatures/scheme/message'
import { SIGNED, type BareFault, type Candidate, type SearchContext, type SearchedKind } from '../fault'
import { listOf } from '../words'
import { sortedFormOf, type Pair } from './form-fields'
import { VALUE_EDITS } from './value-edits'

const VALUE_FIELDS = new Set(['json', 'form', 'query'])
const MAX_VALUE_BYTES = 64 * 1024
/** Each fault can hold a copy of all the values, so large ones get fewer faults. */
const MAX_COPIED_BYTES = 8 * 1024 * 1024
const MAX_FORM_FIELDS = 100
const MONEY = /amount|total|fee|price|sum|gross|net|value/i

/** Values that are signed one by one, and the change that signs others in their place. */
interface SignedValues {
  pairs: Pair[]
  withFields: (pairs: Pair[]) => Partial<Candidate>
}

function namedValuesOf({ start: { pieces }, fields }: SearchContext): SignedValues {
  const places: number[] = []
  const pairs: Pair[] = []
  for (const [at, piece] of pieces.entries()) {
    if (typeof piece === 'string' || !VALUE_FIELDS.has(piece.field) || piece.filters.length > 0) continue
    const bytes = buildMessage(`{${piece.label}}`, fields).parts[0]?.bytes
    if (!bytes || bytes.length > MAX_VALUE_BYTES) continue
    places.push(at)
    pairs.push([piece.name, bytes.toString()])
  }
  return {
    pairs,
    withFields: (changed) => ({
      pieces: pieces.map((piece, at) => changed[places.indexOf(at)]?.[1] ?? piece),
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
    yield* editsOf(namedValuesOf(context))
    const form = sortedFormOf(context)
    if (form && form.pairs.length <= MAX_FORM_FIELDS) yield* editsOf(form)
  },
}
