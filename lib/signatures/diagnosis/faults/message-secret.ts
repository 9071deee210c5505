import { adviceFor, SIGNED, type BareFault, type SearchContext, type SearchedKind } from '../fault'
import {
  hasField,
  isSecretPiece,
  placeholder,
  signsFieldsOrSecret,
  templateOf,
  withoutSecrets,
  type Piece,
} from '../pieces'
import { writeFields } from '../signed-fields'

/** The words complete "signed the message with …". */
type Placing = [cost: number, words: string, pieces: Piece[]]

const SECRET = placeholder('secret')
const SEPARATORS = ['&', '|', ':', ';', '~', ',', '.', '\n']
const FIELD_NAMES = [
  'key',
  'secret',
  'secret_key',
  'secretKey',
  'app_secret',
  'api_key',
  'passphrase',
  'Password',
]
/** Marks the secret's place among the fields. No escape changes it. */
const MARKER = '7305918264037159'

function* placingsOf(pieces: Piece[]): Generator<Placing> {
  const rest = withoutSecrets(pieces)
  const ownSeparators = pieces
    .filter((piece) => typeof piece === 'string')
    .filter(({ length }) => length === 1)
  const [first = -1, second = -1] = [...pieces.keys()].filter((at) => isSecretPiece(pieces[at] ?? ''))
  const one = pieces[first]
  const other = pieces[second]
  if (one && other) yield [1, 'the two secrets swapped', pieces.with(first, other).with(second, one)]
  for (const separator of ['', ...ownSeparators, ...SEPARATORS]) {
    const cost = separator === '' || ownSeparators.includes(separator) ? 1 : 3
    yield [cost, 'the secret at the end', [...rest, separator, SECRET]]
    yield [cost, 'the secret at the start', [SECRET, separator, ...rest]]
    yield [cost + 1, 'the secret at both ends', [SECRET, separator, ...rest, separator, SECRET]]
  }
  for (const name of FIELD_NAMES) {
    yield [name === 'key' ? 2 : 4, 'the secret at the end', [...rest, `&${name}=`, SECRET]]
    yield [name === 'key' ? 3 : 5, 'the secret at the start', [`${name}=`, SECRET, '&', ...rest]]
  }
}

/** The secret as one more field, which is sorted with the others. */
function* amongFields({ start, scheme }: SearchContext): Generator<BareFault> {
  if (!start.fieldList || !scheme.fields) return
  for (const name of FIELD_NAMES) {
    const fieldList = [...start.fieldList, { name, value: MARKER }]
    const [before = '', after, ...more] = writeFields(scheme.fields, { fieldList }).toString().split(MARKER)
    if (after === undefined || more.length > 0) continue
    const pieces = withoutSecrets(start.pieces).flatMap((piece) =>
      hasField([piece], 'fields') ? [before, SECRET, after] : [piece],
    )
    yield {
      cost: 5,
      detail: `with the secret sorted among the fields, under the name ${name}`,
      set: { pieces },
    }
  }
}

export const messageSecret: SearchedKind = {
  code: 'message_secret',
  area: 'message',
  step: 'message',
  label: 'the secret in another place',
  summary: (detail, subject) => `${SIGNED[subject]} the message ${detail}.`,
  fix: {
    request:
      'The sender’s signing code must change. Put the secret where the scheme has it, and nowhere else.',
    app: 'Put the secret where the scheme has it, and nowhere else.',
  },
  *generate(context) {
    const { start, scheme, subject } = context
    if (!start.primitive.compute || !signsFieldsOrSecret(scheme)) return
    const own = templateOf(start.pieces)
    const faultWith = (cost: number, words: string, pieces: Piece[]): BareFault => ({
      cost,
      detail: `${words}: ${templateOf(pieces)}, but the scheme expects ${own}`,
      set: { pieces },
    })

    if (hasField(start.pieces, 'secret')) {
      const warning = start.primitive.isKeyless ? ' Anyone can compute this hash, so it proves nothing.' : ''
      const fix = adviceFor(subject, `Put the secret into the message.${warning}`)
      yield { ...faultWith(1, 'without the secret', withoutSecrets(start.pieces)), fix }
    }
    const seen = new Set([own])
    for (const [cost, words, pieces] of placingsOf(start.pieces)) {
      const message = templateOf(pieces)
      if (seen.has(message)) continue
      seen.add(message)
      // The pieces of a message with optional parts hold for this request alone.
      const autoFix = own === scheme.message ? { label: 'Use this message', scheme: { message } } : undefined
      yield { ...faultWith(cost, `with ${words}`, pieces), autoFix }
    }
    yield* amongFields(context)
  },
}
