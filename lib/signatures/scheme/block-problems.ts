import { algorithms, HTTP_SIGNATURE_NAMES, JWS_NAMES } from './algorithm'
import type { Scheme } from './scheme'
import { isSecretPlaceholder, parseTemplate, placeholdersOf, RESERVED_FIELDS, type Filter } from './template'

export interface Problem {
  path: string[]
  message: string
}

export const at = (path: string, message: string): Problem => ({ path: path.split('.'), message })

/** What these leave of a secret can be guessed. */
const LOSSY_FILTERS: Filter[] = ['crc32', 'length']

/** Every template whose result is stored, sent or shown, with its path. */
export function shownTemplates({
  eventId,
  eventType,
  duplicates,
  jws,
  key,
}: Scheme): [path: string, template: string][] {
  const lists = {
    eventId: [eventId],
    eventType: [eventType],
    'duplicates.uniqueValues': duplicates?.uniqueValues,
    'jws.claims': Object.values(jws?.claims ?? {}),
    'key.derive.of': key?.derive?.of,
  }
  return Object.entries(lists).flatMap(([path, list = []]) =>
    list.map((text): [string, string] => [path, text ?? '']),
  )
}

function* secretProblems(scheme: Scheme): Generator<Problem> {
  const { family } = algorithms[scheme.algorithm]
  const secrets = placeholdersOf(scheme.message).filter(isSecretPlaceholder)
  if (secrets.length > 0 && ((family !== 'hash' && family !== 'hmac') || scheme.jws))
    yield at('message', 'Only the message of a plain hash or an HMAC can hold a secret.')
  if (secrets.some(({ filters }) => filters.some((filter) => LOSSY_FILTERS.includes(filter))))
    yield at('message', 'A secret’s length or CRC can be guessed. Sign the secret itself.')
  const holdsSecret = parseTemplate(scheme.message).some(
    ({ isOptional, pieces }) =>
      !isOptional && pieces.some((piece) => typeof piece !== 'string' && piece.field === 'secret'),
  )
  if (family === 'hash' && !holdsSecret)
    yield at('message', 'Anyone could compute this hash. The message must hold {secret}, outside of any [ ].')
  for (const [path, template] of shownTemplates(scheme))
    if (placeholdersOf(template).some(isSecretPlaceholder))
      yield at(path, 'Only the message can hold a secret.')
}

function* selectionProblems({ fields, message }: Scheme): Generator<Problem> {
  const used = placeholdersOf(message)
  const reserved = used.find(({ field }) => RESERVED_FIELDS.some((one) => one === field))
  if (reserved) yield at('message', `{${reserved.field}} cannot stand in a message.`)
  if (used.some(({ field }) => field === 'fields') !== (fields !== undefined))
    yield at(
      'message',
      fields
        ? 'The scheme selects fields, so the message needs {fields}.'
        : 'The message uses {fields}, but the scheme does not select any.',
    )
  if (!fields) return
  const inPair = placeholdersOf(fields.pair).map(({ field }) => field)
  if (!inPair.includes('value') || inPair.some((field) => field !== 'name' && field !== 'value'))
    yield at('fields.pair', 'Write a field with {value}, and {name} if that is signed, as in {name}={value}.')
  if (fields.path !== undefined && fields.from !== 'json') yield at('fields.path', 'Only JSON has a path.')
  if (fields.listedIn && fields.from !== 'header') yield at('fields.listedIn', 'Only headers can be listed.')
  if (fields.from === 'header' && !fields.listedIn && !fields.prefix)
    yield at('fields', 'Proxies add headers, so choose the signed ones with prefix or listedIn.')
}

function* keyProblems({ algorithm, key }: Scheme): Generator<Problem> {
  if (!key?.derive) return
  const { by, of } = key.derive
  if (!algorithms[algorithm].isShared) yield at('key.derive', 'Only a shared secret can be derived from.')
  if (by.endsWith('-cbc') !== (of !== undefined))
    yield at('key.derive.of', of ? 'Only a cipher takes a value.' : 'Name the value that is encrypted.')
  if (of && algorithms[algorithm].family !== 'hmac')
    yield at('key.derive', 'An encrypted value can only key an HMAC.')
}

function* standardProblems(scheme: Scheme): Generator<Problem> {
  const { algorithm, signature, jws, httpSignature, message } = scheme
  const standard = jws ? 'jws' : httpSignature && 'httpSignature'
  if (!standard) return
  const names = jws ? JWS_NAMES : HTTP_SIGNATURE_NAMES
  if (!names[algorithm])
    yield at('algorithm', `With ${standard}, use one of ${Object.keys(names).join(', ')}.`)
  const { separator, wrapper, prefixOption } = signature
  const others = [
    jws && httpSignature,
    scheme.items,
    scheme.encryption,
    scheme.cipher,
    scheme.key?.derive?.of,
  ]
  if ([...others, separator, wrapper, prefixOption].some(Boolean))
    yield at(
      standard,
      'This standard has a syntax of its own, which takes no items, lists, wrappers or ciphers.',
    )
  if (jws && signature.encoding !== 'base64url') yield at('signature.encoding', 'A JWS is in base64url.')
  if (jws && message && (jws.claims ?? jws.idClaim ?? jws.nested))
    yield at('jws', 'A detached JWS has no claims.')
  if (!httpSignature) return
  if (signature.header?.toLowerCase() !== 'signature' || signature.encoding !== 'base64' || signature.prefix)
    yield at('signature', 'RFC 9421 puts it into the header Signature, in base64.')
  if (message) yield at('message', 'The request lists what is signed. Leave the message empty.')
}

function* cipherProblems({
  algorithm,
  cipher,
  message,
  signature,
  encryption,
  items,
}: Scheme): Generator<Problem> {
  const isTag = algorithm === 'aes-gcm'
  if (isTag && (!cipher || cipher.keyOption))
    yield at('cipher', 'AES-GCM needs a cipher, whose key is the secret.')
  if (isTag && message) yield at('message', 'The tag covers the ciphertext. Leave the message empty.')
  if (
    isTag &&
    [signature, cipher?.iv, cipher?.associatedData].some(
      (place) => (place?.json ?? place?.form) !== undefined,
    )
  )
    yield at('cipher', 'The body is the ciphertext, so the tag and the vector cannot be in it.')
  if (cipher && !isTag && !(cipher.keyOption && cipher.json))
    yield at('cipher', 'Name the encrypted field in json, and its key in keyOption.')
  if (cipher && (encryption ?? items))
    yield at('cipher', 'A cipher cannot be combined with encryption or items.')
}

/** What is wrong with a scheme's secret, fields, derived key, standard or cipher. Its templates must parse. */
export function findBlockProblems(scheme: Scheme): Problem[] {
  return [secretProblems, selectionProblems, keyProblems, standardProblems, cipherProblems].flatMap(
    (find) => [...find(scheme)],
  )
}
