import { adviceFor, SIGNED, type BareFault, type SearchContext, type SearchedKind } from '../fault'
import { hasField, placeholder } from '../pieces'
import { byName, sortedFormOf, sortFields, type Pair } from './form-fields'
import { byText } from './orderings'

/** The words complete "Your code hashed …", and the step is the one that the signer gets wrong. */
type Arrangement = [cost: number, words: string, step: string, pairs: Pair[]]

const SORT = 'Sort the fields by name, with upper case before lower case.'
const REPEAT = 'Write a repeated field once for each distinct value, with the values sorted too.'
const JOIN = 'Write each name and then its value, with nothing between them or between the fields.'
const PAIRS = ['{name}={value}', '{name}:{value}', '{name}{value}', '{value}']
const JOINERS = ['&', '', '|', ';', ',', '\n']

function* repeatsOf(pairs: Pair[]): Generator<Arrangement> {
  const values = new Map<string, string[]>()
  for (const [name, value] of pairs) {
    const list = values.get(name) ?? []
    list.push(value)
    values.set(name, list)
  }
  if (values.size === pairs.length) return
  const merged = (merge: (list: string[]) => string): Pair[] =>
    sortFields([...values].map(([name, list]) => [name, merge(list)]))
  yield [
    1,
    'the values of a repeated field in their order of arrival, unsorted',
    REPEAT,
    pairs.toSorted(byName),
  ]
  yield [2, 'a repeated field with its duplicate values', REPEAT, sortFields(pairs)]
  yield [2, 'only the last value of a repeated field', REPEAT, merged((list) => list.at(-1) ?? '')]
  yield [2, 'only the first value of a repeated field', REPEAT, merged((list) => list[0] ?? '')]
  yield [2, 'the values of a repeated field joined by commas', REPEAT, merged((list) => list.join())]
  yield [3, 'the values of a repeated field after a single name', REPEAT, merged((list) => list.join(''))]
  yield [
    3,
    'the values of a repeated field after a single name',
    REPEAT,
    merged((list) => list.toSorted().join('')),
  ]
  yield [3, 'the values of a repeated field in reverse order', REPEAT, pairs.toReversed().sort(byName)]
}

function* arrangementsOf(pairs: Pair[], body: Buffer): Generator<Arrangement> {
  const sorted = sortFields(pairs)
  const encoded = body
    .toString()
    .split('&')
    .map((pair): Pair => [pair.split('=')[0] ?? '', pair.split('=').slice(1).join('=')])
  const caseless = pairs.toSorted(([one], [other]) => byText(one.toLowerCase(), other.toLowerCase()))
  yield* repeatsOf(pairs)
  yield [1, 'the form’s fields unsorted', SORT, pairs]
  yield [2, 'the form’s fields sorted without regard to case', SORT, caseless]
  yield [4, 'the form’s fields in reverse order', SORT, sorted.toReversed()]
  yield [2, 'the form’s fields still URL-encoded', 'Decode each name and value first.', sortFields(encoded)]
  yield [
    2,
    'the form without its empty fields',
    'Keep the empty fields: their names are signed.',
    sorted.filter(([, value]) => value),
  ]
  yield [3, 'the form’s values without their names', JOIN, sorted.map(([, value]) => ['', value])]
  yield [
    2,
    'the form’s names with underscores for dots and spaces, as PHP reads them',
    'Take the names from the raw body, not from $_POST.',
    sortFields(pairs.map(([name, value]) => [name.replace(/[. ]/g, '_'), value])),
  ]
}

/** For a scheme that signs `{fields}`: other separators, or the raw body in their place. */
function* joiningsOf({ start, scheme: { fields: selection }, subject }: SearchContext): Generator<BareFault> {
  if (!start.fieldList || !selection) return
  const describe = (pair: string, joiner: string): string =>
    `as ${pair}, with ${joiner ? JSON.stringify(joiner) : 'nothing'} between them`
  const fix = adviceFor(subject, `Write the fields ${describe(selection.pair, selection.joiner)}.`)
  const pieces = start.pieces.map((piece) => (hasField([piece], 'fields') ? placeholder('body') : piece))
  yield { cost: 2, detail: 'the raw body instead of its fields', fix, set: { pieces } }
  for (const pair of new Set([selection.pair, ...PAIRS])) {
    for (const joiner of new Set([selection.joiner, ...JOINERS])) {
      const changes = Number(pair !== selection.pair) + Number(joiner !== selection.joiner)
      if (changes === 0) continue
      const autoFix = {
        label: 'Join the fields as the sender does',
        scheme: { fields: { ...selection, pair, joiner } },
      }
      const detail = `the fields ${describe(pair, joiner)}`
      yield { cost: 2 + changes, detail, fix, set: { fieldFormat: { pair, joiner } }, autoFix }
    }
  }
}

export const messageForm: SearchedKind = {
  code: 'message_form',
  area: 'message',
  step: 'message',
  label: 'form fields in another order',
  summary: (detail, subject) => `${SIGNED[subject]} ${detail}.`,
  fix: 'Sign the form’s decoded names and values, sorted by name, in place of the raw body.',
  *generate(context) {
    yield* joiningsOf(context)
    const form = sortedFormOf(context)
    if (!form) return
    const advice = (step: string): string => adviceFor(context.subject, step)
    yield {
      cost: 1,
      detail: 'the raw body instead of the form’s sorted fields',
      set: form.replacedBy(placeholder('body')),
    }
    const own = context.fields.formDocument.sorted()?.toString()
    const asInScheme: Arrangement = [0, 'the form’s sorted fields', '', sortFields(form.pairs)]
    for (const [cost, words, step, pairs] of [
      asInScheme,
      ...arrangementsOf(form.pairs, context.start.body),
    ]) {
      const joined = pairs.flat().join('')
      if (cost > 0 && joined === own) continue
      if (cost > 0) yield { cost, detail: words, fix: advice(step), set: form.replacedBy(joined) }
      for (const [inner, outer = ''] of ['=&', '=', ':,', ':', '=\n', '=,']) {
        yield {
          cost: cost + 3,
          detail: `${words}, with separators between them`,
          fix: advice(`${step} ${JOIN}`.trim()),
          set: form.replacedBy(pairs.map((pair) => pair.join(inner)).join(outer)),
        }
      }
    }
  },
}
