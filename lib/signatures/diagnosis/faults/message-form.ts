import { FormDocument } from '@/lib/signatures/scheme/form'
import { SIGNED, type SearchedKind } from '../fault'
import { hasField, placeholder, type Piece } from '../pieces'
import { byText } from './orderings'

type Pair = [string, string]
const MAX_BYTES = 256 * 1024

export const messageForm: SearchedKind = {
  code: 'message_form',
  area: 'message',
  step: 'message',
  label: 'form fields in another order',
  summary: (detail, subject) =>
    `${SIGNED[subject]} ${detail}, where the scheme has each decoded name and value, sorted and joined by nothing.`,
  fix: {
    request:
      'Make the sender sort the fields by name and write each name and value with nothing between them.',
    app: 'Sort the fields by name and append each decoded name and value with nothing between them, empty ones too.',
  },
  *generate({ start: { pieces, body } }) {
    const at = pieces.findIndex((piece) => hasField([piece], 'sortedForm'))
    if (at < 0 || body.length > MAX_BYTES) return
    const fault = (cost: number, detail: string, piece: Piece) => ({
      cost,
      detail,
      set: { pieces: pieces.with(at, piece) },
    })
    yield fault(1, 'the raw body', placeholder('body'))
    const form = new FormDocument({ headers: [], body }).urlEncoded
    if (!form) return
    const decoded = form.map(({ name, value }): Pair => [name, value])
    const raw = body
      .toString()
      .split('&')
      .map((pair): Pair => [pair.split('=')[0] ?? '', pair.split('=').slice(1).join('=')])
    const sorted = (pairs: Pair[]): Pair[] => pairs.toSorted(([one], [other]) => byText(one, other))
    const lists: [number, string, Pair[]][] = [
      [0, 'the fields', sorted(decoded)],
      [1, 'the fields unsorted', decoded],
      [
        2,
        'the fields sorted without regard to case',
        decoded.toSorted(([one], [other]) => byText(one.toLowerCase(), other.toLowerCase())),
      ],
      [2, 'the fields still URL-encoded', sorted(raw)],
      [2, 'only the fields that are not empty', sorted(decoded.filter(([, value]) => value))],
      [3, 'only the last of each repeated field', sorted([...new Map(decoded)])],
      [
        3,
        'the fields with their values trimmed',
        sorted(decoded.map(([name, value]) => [name, value.trim()])),
      ],
      [3, 'the values without their names', sorted(decoded).map(([, value]) => ['', value])],
      [4, 'the fields in reverse order', sorted(decoded).toReversed()],
    ]
    for (const [cost, words, pairs] of lists) {
      yield fault(Math.max(cost, 1), words, pairs.flat().join(''))
      for (const [inner, outer] of ['=&', '=', ':,', ':', '=\n', '=,']) {
        const text = pairs.map((pair) => pair.join(inner)).join(outer ?? '')
        yield fault(cost + 3, `${words}, with separators`, text)
      }
    }
  },
}
