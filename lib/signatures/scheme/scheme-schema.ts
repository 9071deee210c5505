import { at, findBlockProblems, type Problem } from './block-problems'
import { type Scheme, schemeShape, type Source } from './scheme'
import { isSameSource, outerSource, PLACES } from './source'
import { placeholdersOf, type Placeholder } from './template'

const OPTIONS = ['webhookId', 'publicKey', 'hashIv']

const countPlaces = (source: Source): number => PLACES.filter((place) => source[place] !== undefined).length

function* placeProblems(scheme: Scheme): Generator<Problem> {
  const { timestamp, signature, when, unless, bodyDigest, cipher, fields } = scheme
  const sources = {
    ...{ signature, when, unless, bodyDigest },
    'cipher.iv': cipher?.iv,
    'cipher.associatedData': cipher?.associatedData,
    'fields.listedIn': fields?.listedIn,
  }
  for (const [field, source] of Object.entries(sources)) {
    if (source && countPlaces(source) !== 1) yield at(field, 'Name one of header, json, form or query.')
  }
  if (scheme.duplicates?.ignore?.some((source) => countPlaces(source) !== 1))
    yield at('duplicates.ignore', 'In each entry, name one of header, json, form or query.')
  if (signature.header?.includes('->'))
    yield at('signature', 'Name the header alone, and the path in wrapper.json.')
  if (!timestamp) return
  if (
    countPlaces(timestamp) +
      [timestamp.entry, timestamp.position].filter((one) => one !== undefined).length !==
    1
  ) {
    yield at('timestamp', 'Name one of header, json, form, query, entry or position.')
  } else if (isSameSource(timestamp, signature)) {
    yield at('timestamp', 'The signature is there too. Read the timestamp as an entry of its list.')
  }
  if ((timestamp.entry ?? timestamp.position) && !signature.separator) {
    yield at('signature.separator', 'The timestamp is an entry of this list, so the list needs a separator.')
  }
  if (timestamp.entry && !signature.prefix) {
    yield at('signature.prefix', 'A prefix, such as v1=, must tell the signature from the timestamp.')
  }
}

function* syntaxProblems({ algorithm, signature, timestamp, items, key }: Scheme): Generator<Problem> {
  const { encoding, prefix, separator } = signature
  // A token that is a hash of the secret has bytes to encode.
  if (algorithm === 'token' ? encoding !== 'text' && !key?.derive : encoding === 'text') {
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
  if (signature.prefixOption && !prefix)
    yield at('signature.prefix', 'A prefix, such as |, must end the option’s value.')
  if (signature.otherEntries && !(prefix && separator))
    yield at('signature.otherEntries', 'Other entries need a list, and a prefix that marks the signature.')
  if (signature.style && encoding !== (signature.style === 'upperCase' ? 'hex' : 'base64url'))
    yield at('signature.style', 'upperCase is for hex, and padded for base64url.')
  if (signature.anyAlphabet && !encoding.startsWith('base64'))
    yield at('signature.anyAlphabet', 'This is for base64.')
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
  const hasOwnMessage = !!(scheme.jws ?? scheme.httpSignature) || scheme.algorithm === 'aes-gcm'
  if (hasOwnMessage && !scheme.message) return
  if (used.every(({ field }) => field === 'option' || field === 'secret')) {
    yield at('message', 'The message must hold a part of the request, such as {body}.')
  }
  if (uses('timestamp') && !scheme.timestamp) {
    yield at('message', 'The message uses {timestamp}, but the scheme does not say where that is.')
  }
  if (uses('plaintext') && !scheme.encryption) yield at('message', '{plaintext} needs an encrypted body.')
  if (used.some(({ field, name }) => field === 'option' && !OPTIONS.includes(name))) {
    yield at('message', `The options are ${OPTIONS.join(', ')}. Write other fixed values as plain text.`)
  }
  const { signature } = scheme
  const holdsItself =
    used.some(({ field, name }) => name && isSameSource(outerSource({ [field]: name }), signature)) ||
    ((signature.json ?? signature.form) !== undefined && (uses('body') || uses('sortedForm'))) ||
    (signature.query !== undefined && (uses('url') || uses('path')))
  if (holdsItself) yield at('message', 'The message cannot hold the signature itself.')
}

/** What is wrong between the fields of a scheme, each at the field to fix. */
function findSchemeProblems(scheme: Scheme): Problem[] {
  const problems = [...placeProblems(scheme), ...syntaxProblems(scheme)]
  try {
    return [
      ...problems,
      ...messageProblems(scheme, placeholdersOf(scheme.message)),
      ...findBlockProblems(scheme),
    ]
  } catch {
    // The template's own check has reported its syntax.
    return problems
  }
}

export const schemeSchema = schemeShape.superRefine((scheme, context) => {
  for (const problem of findSchemeProblems(scheme)) context.addIssue({ code: 'custom', ...problem })
})
