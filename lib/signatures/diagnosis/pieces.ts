import type { Fields } from '../scheme/fields'
import { buildMessage } from '../scheme/message'
import type { Scheme } from '../scheme/scheme'
import { hashedTemplate } from '../scheme/signed-parts'
import {
  escapeText,
  isSecretPlaceholder,
  parseTemplate,
  placeholdersOf,
  type Placeholder,
} from '../scheme/template'

/** A signed message is a list of these: fixed text, or a value of the request. */
export type Piece = string | Placeholder

export const signsPlaintext = ({ message }: Scheme): boolean =>
  placeholdersOf(message).some(({ field }) => field === 'plaintext')

export const placeholder = (label: string): Piece => placeholdersOf(`{${label}}`)[0] ?? ''

/** Whether the message is made of selected fields or holds the secret, other than inside a JWS. */
export const signsFieldsOrSecret = ({ message, jws }: Scheme): boolean =>
  !jws && placeholdersOf(message).some(({ field }) => field === 'fields' || field === 'secret')

/** The message of this request as a flat list, before any `escape`. Whichever content is signed is called `body`. */
export function piecesOf(scheme: Scheme, fields: Fields): Piece[] {
  const hasValue = (piece: Piece): boolean =>
    typeof piece === 'string' ||
    piece.field === 'timestamp' ||
    piece.field === 'fields' ||
    !!buildMessage(`{${piece.label}}`, fields).parts[0]?.bytes.length
  return parseTemplate(hashedTemplate({ ...scheme, escape: undefined }))
    .filter(({ isOptional, pieces }) => !isOptional || pieces.every(hasValue))
    .flatMap(({ pieces }) => pieces)
    .map((piece) =>
      typeof piece !== 'string' && piece.field === 'plaintext' && fields.context.plaintext
        ? placeholder(piece.label.replace('plaintext', 'body'))
        : piece,
    )
}

export function templateOf(pieces: Piece[]): string {
  return pieces.map((piece) => (typeof piece === 'string' ? escapeText(piece) : `{${piece.label}}`)).join('')
}

export const isSecretPiece = (piece: Piece): boolean =>
  typeof piece !== 'string' && isSecretPlaceholder(piece)

/** The message without its secrets, and without the text that labels them or sets them apart, such as `&key=`. */
export function withoutSecrets(pieces: Piece[]): Piece[] {
  const isValue = (piece: Piece): boolean => typeof piece !== 'string' && !isSecretPiece(piece)
  const first = Math.max(pieces.findIndex(isValue), 0)
  const end = pieces.findLastIndex(isValue) + 1
  const edge = (part: Piece[]): Piece[] => (part.some(isSecretPiece) ? [] : part)
  const middle = pieces
    .slice(first, end)
    .filter((piece, at, all) => isValue(piece) || !(isSecretPiece(piece) || isSecretPiece(all[at + 1] ?? '')))
  return [...edge(pieces.slice(0, first)), ...middle, ...edge(pieces.slice(end))]
}

export const hasField = (pieces: Piece[], ...names: string[]): boolean =>
  pieces.some((piece) => typeof piece !== 'string' && names.includes(piece.field))
