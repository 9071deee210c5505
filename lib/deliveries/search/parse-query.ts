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

function phrasesOf(tokens: string[]): Phrase[] {
  const last = tokens.at(-1)
  if (!last) return []
  if (last.startsWith(ID_MARK)) return [{ tokens, isPrefix: true }]
  const whole = { tokens, isPrefix: false }
  return last.length < MIN_PREFIX_CHARS
    ? [whole]
    : [whole, { tokens: tokens.with(-1, ID_MARK + last), isPrefix: true }]
}

/** Null if the text has no word, and so finds nothing. Only tokens reach an index, so nothing typed is syntax. */
export function parseQuery(filter: DeliveryFilter): Query | null {
  const typed = [...new Set(filter.q?.split(/\s+/))]
    // Text copied from a raw body or a URL still has its escapes.
    .map((piece) => [...new Set([piece, unescapeJsonString(piece), unescapePercent(piece)])])
    .map((readings) => readings.flatMap((reading) => phrasesOf(tokenise(reading))))
    .filter((phrases) => phrases.length > 0)
  const facets = facetsOfFilter(filter).map((terms) =>
    terms.map((term) => ({ tokens: [term], isPrefix: false })),
  )
  return typed.length === 0 ? null : [...typed, ...facets]
}
