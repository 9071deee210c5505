import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { adviceFor, SIGNED, type BareFault, type SearchContext, type SearchedKind } from '../fault'
import { hasField, placeholder, signsFieldsOrSecret } from '../pieces'

type Escape = NonNullable<Scheme['escape']>

/** The words complete "signed the message …". */
const WORDS: Record<Escape[number], string> = {
  phpEncode: 'URL-encoded as PHP’s urlencode does it',
  uriEncode: 'URL-encoded as JavaScript’s encodeURIComponent does it',
  formEncode: 'URL-encoded as URLSearchParams and Java’s URLEncoder do it',
  urlEncode: 'URL-encoded as RFC 3986 and PHP’s rawurlencode do it',
  dotNetEncode: 'URL-encoded with + for a space and -_.!*() kept, as in .NET',
  lower: 'in lower case',
  upper: 'in upper case',
  underscores: 'written with _ for each & and =',
}
const ENCODERS: Escape = ['phpEncode', 'uriEncode', 'formEncode', 'urlEncode', 'dotNetEncode']
const CASES: Escape = ['lower', 'upper']

const describe = (escape: Escape): string =>
  escape.map((filter) => WORDS[filter]).join(', then ') || 'neither escaped nor changed in case'

/** Each encoder or none, with each case or none. */
function* messageFaults({ start, subject }: SearchContext): Generator<BareFault> {
  const own = start.escape ?? []
  const ownEncoder = own.find((filter) => ENCODERS.includes(filter))
  const ownCase = own.find((filter) => CASES.includes(filter))
  const fix = adviceFor(subject, `The whole message must be ${describe(own)}.`)
  const faultWith = (cost: number, escape: Escape): BareFault => ({
    cost,
    detail: `the whole message ${describe(escape)}`,
    fix,
    set: { escape },
    autoFix: { label: 'Escape the message as the sender does', scheme: { escape } },
  })
  for (const encoder of [undefined, ...ENCODERS]) {
    for (const letterCase of [undefined, ...CASES]) {
      const escape = [encoder, letterCase].filter((filter) => filter !== undefined)
      if (escape.join() === own.join()) continue
      // Getting a prescribed step wrong is likelier than adding one.
      const encoderCost = encoder === ownEncoder ? 0 : ownEncoder ? 1 : 3
      const caseCost = letterCase === ownCase ? 0 : ownCase ? 1 : 3
      yield faultWith(Math.max(encoderCost + caseCost, 1), escape)
    }
  }
  if (own.length > 1) yield faultWith(2, own.toReversed())
  if (own.length === 0 || !hasField(start.pieces, 'fields')) return
  const escaped = placeholder(['fields', ...own].join('|'))
  const pieces = start.pieces.map((piece) => (hasField([piece], 'fields') ? escaped : piece))
  yield { cost: 3, detail: `only the fields ${describe(own)}`, fix, set: { escape: [], pieces } }
}

function* valueFaults({
  start,
  scheme: { fields: selection },
  subject,
}: SearchContext): Generator<BareFault> {
  if (!start.fieldList || !selection) return
  const ownFilters = /\{value\|([^}]*)\}/.exec(selection.pair)?.[1]?.split('|') ?? []
  const ownEscape = ownFilters.filter((filter): filter is Escape[number] => Object.hasOwn(WORDS, filter))
  const step =
    ownEscape.length > 0
      ? `be ${describe(ownEscape)}`
      : 'go into the message decoded, with no escapes of its own'
  const fix = adviceFor(subject, `Each value must ${step}.`)
  const faultWith = (cost: number, detail: string, pair: string): BareFault => ({
    cost,
    detail,
    fix,
    set: { fieldFormat: { pair } },
    autoFix: { label: 'Escape the fields as the sender does', scheme: { fields: { ...selection, pair } } },
  })

  const bare = selection.pair.replace(/\|(\w+)/g, (text, filter: string) =>
    Object.hasOwn(WORDS, filter) ? '' : text,
  )
  if (bare !== selection.pair) yield faultWith(1, 'each value unescaped', bare)
  for (const encoder of ENCODERS) {
    const inValues = bare.replaceAll('{value', `{value|${encoder}`)
    yield faultWith(2, `each value ${WORDS[encoder]}`, inValues)
    yield faultWith(
      3,
      `each name and value ${WORDS[encoder]}`,
      inValues.replaceAll('{name', `{name|${encoder}`),
    )
    if (!start.escape?.some((filter) => ENCODERS.includes(filter))) continue
    yield {
      cost: 3,
      detail: `each value ${WORDS[encoder]}, instead of the whole message`,
      fix: adviceFor(subject, `The whole message must be ${describe(start.escape)}.`),
      set: {
        fieldFormat: { pair: inValues },
        escape: start.escape.filter((filter) => !ENCODERS.includes(filter)),
      },
    }
  }
}

export const messageEscaping: SearchedKind = {
  code: 'message_escaping',
  area: 'message',
  step: 'escaping',
  label: 'the message escaped differently',
  summary: (detail, subject) => `${SIGNED[subject]} ${detail}.`,
  fix: 'Escape the message as the scheme says.',
  *generate(context) {
    const { scheme, start } = context
    // The escapes of a raw body are faults of the body.
    const isBodyAlone = hasField(start.pieces, 'body') && !scheme.fields
    if (!start.escape && (isBodyAlone || !signsFieldsOrSecret(scheme))) return
    yield* valueFaults(context)
    yield* messageFaults(context)
  },
}
