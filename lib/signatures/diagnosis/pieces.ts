import type { Fields } from '../scheme/fields'
import { buildMessage } from '../scheme/message'
import type { Scheme } from '../scheme/scheme'
import { parseTemplate, placeholdersOf, type Placeholder } from '../scheme/template'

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
    !!buildMessage(`{${piece.label}}`, fields).parts[0]?.bytes.length
  return parseTemplate(scheme.message)
    .filter(({ isOptional, pieces }) => !isOptional || pieces.every(hasValue))
    .flatMap(({ pieces }) => pieces)
    .map((piece) =>
      typeof piece !== 'string' && piece.field === 'plaintext' && fields.context.plaintext
        ? placeholder(piece.label.replace('plaintext', 'body'))
        : piece,
    )
}

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

export function templateOf(pieces: Piece[]): string {
  const escape = (text: string): string =>
    text.replace(/[\\{}[\]\n\r\t]/g, (one) => ESCAPES[one] ?? `\\${one}`)
  return pieces.map((piece) => (typeof piece === 'string' ? escape(piece) : `{${piece.label}}`)).join('')
}

export const hasField = (pieces: Piece[], ...names: string[]): boolean =>
  pieces.some((piece) => typeof piece !== 'string' && names.includes(piece.field))
