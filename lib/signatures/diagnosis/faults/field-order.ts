import { orderFields } from '@/lib/signatures/scheme/join-fields'
import type { Field } from '@/lib/signatures/scheme/list-fields'
import { FIELD_ORDERS, type Selection } from '@/lib/signatures/scheme/scheme'
import { adviceFor, SIGNED, type SearchedKind } from '../fault'
import { byText } from './orderings'

type Sort = (fields: Field[]) => Field[]

/** The words complete "signed the fields …". */
const ORDERS: Record<Selection['order'], [cost: number, words: string]> = {
  sorted: [1, 'sorted by name, with upper case before lower case'],
  ignoreCase: [1, 'sorted by name without regard to case'],
  natural: [2, 'sorted by name, with 2 before 10'],
  levels: [3, 'sorted by name level by level'],
  sent: [1, 'unsorted, in their order of arrival'],
  grouped: [2, 'in their order of arrival, with the repeats of a name together'],
}

const sortBy =
  (keyOf: (field: Field) => string): Sort =>
  (fields) =>
    fields.toSorted((one, other) => byText(keyOf(one), keyOf(other)))

/** Orders that a scheme cannot describe. */
const OTHER_ORDERS: [cost: number, words: string, sort: Sort][] = [
  [
    2,
    'sorted by the rules of a language, as localeCompare does',
    (fields) => fields.toSorted((one, other) => one.name.localeCompare(other.name, 'en')),
  ],
  [
    3,
    'sorted by their names in upper case, with _ after the letters',
    sortBy(({ name }) => name.toUpperCase()),
  ],
  [3, 'sorted as whole name=value texts', sortBy(({ name, value }) => `${name}=${String(value)}`)],
  [4, 'sorted by value', sortBy(({ value }) => String(value))],
  [4, 'sorted by name in reverse', (fields) => orderFields(fields, 'sorted').toReversed()],
]

export const fieldOrder: SearchedKind = {
  code: 'message_order',
  area: 'message',
  step: 'fieldOrder',
  label: 'fields in another order',
  summary: (detail, subject) => `${SIGNED[subject]} the fields ${detail}.`,
  fix: 'Put the fields in the scheme’s order.',
  *generate({ start: { fieldList }, scheme: { fields: selection }, subject }) {
    if (!fieldList || !selection) return
    const fix = adviceFor(subject, `The fields must be ${ORDERS[selection.order][1]}.`)
    for (const order of FIELD_ORDERS) {
      if (order === selection.order) continue
      const [cost, detail] = ORDERS[order]
      const autoFix = { label: 'Use the sender’s order', scheme: { fields: { ...selection, order } } }
      yield { cost, detail, fix, set: { sortFields: (fields) => orderFields(fields, order) }, autoFix }
    }
    for (const [cost, detail, sortFields] of OTHER_ORDERS) yield { cost, detail, fix, set: { sortFields } }
  },
}
