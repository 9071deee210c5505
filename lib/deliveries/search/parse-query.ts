import type { DeliveryFilter } from '@/lib/contract/delivery-filter'
import { facetsOfFilter } from './facets'
import { ID_MARK, tokenise } from './tokenise'
import { unescapeJsonString, unescapePercent } from './unescape'

const MIN_PREFIX_CHARS = 8

/** Tokens that follow each other. */
export interface Phrase {
  tokens: string[]
  /** The last token may go on. */
  isPrefix: boolean
}

/** A match has one phrase of every list. */
export type Query = Phrase[][]

function phrasesOf(tokens: string[], isPrefix: boolean): Phrase[] {
  const last = tokens.at(-1)
  if (!last) return []
  if (last.startsWith(ID_MARK)) return [{ tokens, isPrefix: true }]
  const word = { tokens, isPrefix }
  const longId = { tokens: tokens.with(-1, ID_MARK + last), isPrefix: true }
  return isPrefix || last.length >= MIN_PREFIX_CHARS ? [word, longId] : [word]
}

/** What stands between two spaces of the text. */
export interface Piece {
  /** Text copied from a raw body or a URL still has its escapes, so it is also read without them. */
  readings: string[]
  isPrefix: boolean
}

/** Punctuation, such as a closing quote, ends a word. So only a word at the very end can be a prefix. */
export function piecesOf({ q = '', match }: Pick<DeliveryFilter, 'q' | 'match'>): Piece[] {
  const typed = q.split(/\s+/)
  const prefix = match === 'prefix' && /[\p{L}\p{M}\p{N}]$/u.test(q) ? typed.pop() : undefined
  const read = (piece: string): string[] => [
    ...new Set([piece, unescapeJsonString(piece), unescapePercent(piece)]),
  ]
  const whole = [...new Set(typed)].map((piece) => ({ readings: read(piece), isPrefix: false }))
  return prefix ? [...whole, { readings: read(prefix), isPrefix: true }] : whole
}

/** Null if the text has no word, and so finds nothing. Only tokens reach an index, so nothing typed is syntax. */
export function parseQuery(filter: DeliveryFilter): Query | null {
  const typed = piecesOf(filter)
    .map(({ readings, isPrefix }) => readings.flatMap((reading) => phrasesOf(tokenise(reading), isPrefix)))
    .filter((phrases) => phrases.length > 0)
  const facets = facetsOfFilter(filter).map((terms) =>
    terms.map((term) => ({ tokens: [term], isPrefix: false })),
  )
  return typed.length === 0 ? null : [...typed, ...facets]
}
