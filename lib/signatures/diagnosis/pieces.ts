import type { Fields } from '../scheme/fields'
import { buildMessage } from '../scheme/message'
import type { Scheme } from '../scheme/scheme'
import { hashedTemplate } from '../scheme/signed-parts'
import { escapeText, parseTemplate, placeholdersOf, type Placeholder } from '../scheme/template'

/** A signed message is a list of these: fixed text, or a value of the request. */
export type Piece = string | Placeholder

export const signsPlaintext = ({ message }: Scheme): boolean =>
  placeholdersOf(message).some(({ field }) => field === 'plaintext')

export const placeholder = (label: string): Piece => placeholdersOf(`{${label}}`)[0] ?? ''

/** The message of this request as a flat list. Whichever content is signed is called `body`. */
export function piecesOf(scheme: Scheme, fields: Fields): Piece[] {
  const hasValue = (piece: Piece): boolean =>
    typeof piece === 'string' ||
    piece.field === 'timestamp' ||
    piece.field === 'fields' ||
    !!buildMessage(`{${piece.label}}`, fields).parts[0]?.bytes.length
  return parseTemplate(hashedTemplate(scheme))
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

export const hasField = (pieces: Piece[], ...names: string[]): boolean =>
  pieces.some((piece) => typeof piece !== 'string' && names.includes(piece.field))
