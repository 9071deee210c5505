import { type Scheme, schemeShape, type Source } from './scheme'
import { isSameSource, PLACES } from './source'
import { placeholdersOf, type Placeholder } from './template'

interface Problem {
  path: string[]
  message: string
}

const at = (path: string, message: string): Problem => ({ path: path.split('.'), message })
const countPlaces = (source: Source): number => PLACES.filter((place) => source[place] !== undefined).length

function* placeProblems(scheme: Scheme): Generator<Problem> {
  for (const field of ['signature', 'when', 'unless', 'bodyDigest'] as const) {
    const source = scheme[field]
    if (source && countPlaces(source) !== 1) yield at(field, 'Name one of header, json, form or query.')
  }
  if (scheme.duplicates?.ignore?.some((source) => countPlaces(source) !== 1))
    yield at('duplicates.ignore', 'In each entry, name one of header, json, form or query.')
  const { timestamp, signature } = scheme
  if (!timestamp) return
  if (countPlaces(timestamp) + (timestamp.entry === undefined ? 0 : 1) !== 1) {
    yield at('timestamp', 'Name one of header, json, form, query or entry.')
  } else if (isSameSource(timestamp, signature)) {
    yield at('timestamp', 'The signature is there too. Read the timestamp as an entry of its list.')
  }
  if (timestamp.entry && !signature.separator) {
    yield at('signature.separator', 'The timestamp is an entry of this list, so the list needs a separator.')
  }
  if (timestamp.entry && !signature.prefix) {
    yield at('signature.prefix', 'A prefix, such as v1=, must tell the signature from the timestamp.')
  }
}

function* syntaxProblems({ algorithm, signature, timestamp, items }: Scheme): Generator<Problem> {
  const { encoding, prefix, separator } = signature
  if ((algorithm === 'token') !== (encoding === 'text')) {
    const message = algorithm === 'token' ? 'A token is sent as text.' : 'Only a plain token is sent as text.'
    yield at('signature.encoding', message)
  }
  if (algorithm === 'token' && signature.header === undefined) {
    yield at('signature', 'A token must be in a header, where it can be masked.')
  }
  if (separator && /[\w+/=-]/.test(separator)) {
    yield at('signature.separator', 'This can occur inside a signature. Use a comma, semicolon or space.')
  } else if (separator && (prefix?.includes(separator) || timestamp?.entry?.includes(separator))) {
    yield at('signature.separator', 'The separator cannot be part of a prefix.')
  }
  if (items !== undefined && items.split('.').filter((step) => step === '*').length !== 1) {
    yield at('items', 'Mark the list with one *, as in items.*.data.')
  }
}

function* messageProblems(scheme: Scheme, used: Placeholder[]): Generator<Problem> {
  const uses = (field: Placeholder['field']): boolean => used.some((one) => one.field === field)
  if (scheme.algorithm === 'token') {
    if (scheme.message) yield at('message', 'A plain token signs nothing. Leave the message empty.')
    return
  }
  if (used.every(({ field }) => field === 'option')) {
    yield at('message', 'The message must hold a part of the request, such as {body}.')
  }
  if (uses('timestamp') && !scheme.timestamp) {
    yield at('message', 'The message uses {timestamp}, but the scheme does not say where that is.')
  }
  if (uses('plaintext') && !scheme.encryption) yield at('message', '{plaintext} needs an encrypted body.')
  if (used.some(({ field, name }) => field === 'option' && name !== 'webhookId')) {
    yield at('message', 'The only option is {option:webhookId}. Write other fixed values as plain text.')
  }
  const { signature } = scheme
  const holdsItself =
    used.some(({ field, name }) => name && isSameSource({ [field]: name }, signature)) ||
    ((signature.json ?? signature.form) !== undefined && (uses('body') || uses('sortedForm'))) ||
    (signature.query !== undefined && (uses('url') || uses('path')))
  if (holdsItself) yield at('message', 'The message cannot hold the signature itself.')
}

/** What is wrong between the fields of a scheme, each at the field to fix. */
function findSchemeProblems(scheme: Scheme): Problem[] {
  const problems = [...placeProblems(scheme), ...syntaxProblems(scheme)]
  try {
    return [...problems, ...messageProblems(scheme, placeholdersOf(scheme.message))]
  } catch {
    // The template's own check has reported its syntax.
    return problems
  }
}

export const schemeSchema = schemeShape.superRefine((scheme, context) => {
  for (const problem of findSchemeProblems(scheme)) context.addIssue({ code: 'custom', ...problem })
})
