import type { Fields } from './fields'
import { applyFilters } from './filters'
import { readHttpSignatures, signatureBase } from './http-signature'
import { splitJws, type JwsParts } from './inner-value'
import { joinFields } from './join-fields'
import { SMALL_JSON_BYTES } from './json-document'
import { listFields } from './list-fields'
import { buildMessage, type Message, type MessageValues } from './message'
import type { Scheme } from './scheme'
import { escapeText, parseTemplate } from './template'

/** Null unless the signature's place holds a compact JWS, after the prefix. */
export function readJws({ signature }: Scheme, fields: Fields): JwsParts | null {
  const { prefix = '' } = signature
  const value = fields.read(signature) ?? ''
  return value.startsWith(prefix) ? splitJws(value.slice(prefix.length)) : null
}

/** The scheme's message with its `escape` applied to each piece, which keeps a secret a part of its own. */
function escapedTemplate({ message, escape }: Scheme): string {
  if (!escape?.length) return message
  const groups = parseTemplate(message).map(({ isOptional, pieces }) => {
    const written = pieces.map((piece) =>
      typeof piece === 'string'
        ? escapeText(applyFilters(piece, escape).toString())
        : `{${[piece.label, ...escape].join('|')}}`,
    )
    return isOptional ? `[${written.join('')}]` : written.join('')
  })
  return groups.join('')
}

/** What `{fields}` gives. Undefined if there are none, unless the request itself lists them. */
function selectedFields({ fields: selection, signature }: Scheme, fields: Fields): Buffer | undefined {
  const list = selection && listFields(selection, fields, signature)
  return list && (list.length > 0 || selection.listedIn) ? joinFields(list, selection) : undefined
}

/** What the scheme signs, as it is shown. Of an attached JWS that is the token, and of a detached one its payload. */
export function signedParts(scheme: Scheme, fields: Fields, values: MessageValues = {}): Message {
  if (scheme.httpSignature) {
    const [first] = readHttpSignatures(fields)
    return { parts: first ? signatureBase(first.input, fields) : [], missing: null }
  }
  if (scheme.jws && !scheme.message) {
    const { header, payload } = readJws(scheme, fields) ?? {}
    const texts = header
      ? Object.entries({ 'JWS header': header, text: '.', 'JWS payload': payload ?? '' })
      : []
    return { parts: texts.map(([label, text]) => ({ label, bytes: Buffer.from(text) })), missing: null }
  }
  const all = scheme.fields ? { ...values, fields: selectedFields(scheme, fields) } : values
  return buildMessage(escapedTemplate(scheme), fields, all)
}

function signingInput(scheme: Scheme, fields: Fields, values: MessageValues): Buffer | undefined {
  if (scheme.message && fields.request.body.length > SMALL_JSON_BYTES) return undefined
  const bytes = Buffer.concat(signedParts(scheme, fields, values).parts.map((part) => part.bytes))
  if (!scheme.message) return bytes
  return Buffer.from(`${readJws(scheme, fields)?.header}.${bytes.toString('base64url')}`)
}

/** The template of the bytes that go into the algorithm, for code that varies it. `hashedValues` fills it in. */
export function hashedTemplate(scheme: Scheme): string {
  return (scheme.jws ?? scheme.httpSignature) ? '{signingInput}' : escapedTemplate(scheme)
}

/** The values of `hashedTemplate` that depend on the scheme. */
export function hashedValues(scheme: Scheme, fields: Fields, values: MessageValues = {}): MessageValues {
  return (scheme.jws ?? scheme.httpSignature)
    ? { ...values, signingInput: signingInput(scheme, fields, values) }
    : { ...values, fields: selectedFields(scheme, fields) }
}
