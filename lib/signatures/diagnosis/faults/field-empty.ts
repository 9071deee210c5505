import type { Field } from '@/lib/signatures/scheme/list-fields'
import type { Selection } from '@/lib/signatures/scheme/scheme'
import { adviceFor, SIGNED, type SearchedKind } from '../fault'
import { fieldListOf, isFilled } from '../signed-fields'
import { namesOf } from './form-fields'

type NullRule = NonNullable<Selection['nulls']>

/** The words complete "leaves out …". */
const FILTERS: [cost: number, words: string, keepsField: (field: Field) => boolean][] = [
  [1, 'empty values', isFilled],
  [
    2,
    'empty values and 0, as PHP’s array_filter does',
    (field) => isFilled(field) && String(field.value) !== '0',
  ],
  [3, 'empty and blank values', ({ value }) => String(value).trim() !== ''],
  [3, 'empty values, 0 and false', ({ value }) => !['', '0', 'false'].includes(String(value))],
]

const NULL_RULES: Record<NullRule, string> = {
  empty: 'written as an empty value',
  word: 'written as the word null',
  drop: 'left out',
}

export const fieldEmpty: SearchedKind = {
  code: 'message_empty_fields',
  area: 'message',
  step: 'emptyFields',
  label: 'empty fields kept or left out',
  summary: (detail, subject) => `${SIGNED[subject]} the message ${detail}.`,
  fix: 'Treat empty values as the scheme does.',
  *generate({ start: { fieldList }, scheme, fields, subject }) {
    const selection = scheme.fields
    if (!fieldList || !selection) return
    const dropsEmpty = selection.empty === 'drop'
    const fix = adviceFor(
      subject,
      dropsEmpty
        ? 'Leave out the fields whose value is empty, and no others.'
        : 'Sign every field, even an empty one.',
    )
    const useRule = (label: string, change: Partial<Selection>) => ({
      label,
      scheme: { fields: { ...selection, ...change } },
    })
    const namesOutside = (keepsField: (field: Field) => boolean): string =>
      namesOf(fieldList.filter((field) => !keepsField(field)).map(({ name }) => name))

    if (dropsEmpty && !fieldList.every(isFilled)) {
      const detail = `with the empty ${namesOutside(isFilled)}, which the scheme leaves out`
      const autoFix = useRule('Sign empty fields', { empty: 'keep' })
      yield { cost: 1, detail, fix, set: { keepsField: () => true }, autoFix }
    }
    for (const [cost, words, keepsField] of FILTERS) {
      if (fieldList.every(keepsField) || (dropsEmpty && keepsField === isFilled)) continue
      const detail = `without the ${namesOutside(keepsField)}: it leaves out ${words}`
      const autoFix =
        keepsField === isFilled ? useRule('Leave out empty fields', { empty: 'drop' }) : undefined
      yield { cost, detail, fix, set: { keepsField }, autoFix }
    }

    if (selection.from !== 'json' || !fields.request.body.includes('null')) return
    const own = selection.nulls ?? 'empty'
    for (const nulls of Object.keys(NULL_RULES) as NullRule[]) {
      // A scheme that reads the word as empty would undo the fault.
      const change = nulls === 'word' ? { nulls, emptyWords: undefined } : { nulls }
      const changed = nulls === own ? undefined : fieldListOf(scheme, fields, change)
      if (!changed) continue
      yield {
        cost: 1,
        detail: `with JSON’s null ${NULL_RULES[nulls]}`,
        fix: adviceFor(subject, `A null must be ${NULL_RULES[own]}.`),
        set: { fieldList: changed },
        autoFix: useRule('Treat null as the sender does', change),
      }
    }
  },
}
