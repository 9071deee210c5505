import type { Condition } from '@/lib/deliveries/filter/filter-sql'
import { BLOCK_SIZE } from '../limits'
import type { Phrase, Query } from '../parse-query'
import { JOINERS } from '../tokenise'

// GIN finds the rows that have every word, and a pattern over the stored tokens then checks their order.
// A tsvector's own positions would not do: it keeps 256 for a word and none past 16,383.

const MAX_PAIR_CHARS = 11
const BLOCKS_IN_GROUP = 16

const blockTerm = (block: number): string => `=b${block}`
const groupTerm = (block: number): string => `=g${Math.floor(block / BLOCKS_IN_GROUP)}`
const isJoiner = (token = ''): boolean => token.length === 1 && JOINERS.includes(token)

/** `ord` and `17` may each be in most rows, so short joined words are also indexed as a pair. */
function pairsOf(tokens: string[]): string[] {
  const pairs = new Set<string>()
  for (const [at, token] of tokens.entries()) {
    if (!isJoiner(token)) continue
    const pair = `${tokens[at - 1]}~${tokens[at + 1]}`
    if (pair.length <= MAX_PAIR_CHARS + 1) pairs.add(pair)
  }
  return [...pairs]
}

/** What is stored for a delivery. */
export const toTerms = (tokens: string[], block: number): string =>
  [blockTerm(block), ...tokens, ...pairsOf(tokens), groupTerm(block)].join(' ')

function toTsquery({ tokens, isPrefix }: Phrase): string {
  const whole = isPrefix ? tokens.slice(0, -1) : tokens
  const pairs = pairsOf(isJoiner(whole.at(-1)) ? whole.slice(0, -1) : whole)
  const terms = [...whole.filter((token) => !isJoiner(token)), ...pairs].map((term) => `'${term}'`)
  return [...terms, ...(isPrefix ? [`'${tokens.at(-1)}':*`] : [])].join(' & ')
}

const toPattern = ({ tokens, isPrefix }: Phrase): string =>
  ` ${tokens.join(' ').replace(/[.+]/g, '[$&]')}${isPrefix ? '' : ' '}`

/** Tokens hold no quote, backslash or pattern syntax other than the two joiners escaped above. */
export function postgresMatchSql(query: Query, blocks: number[], most: number): Condition {
  const places = new Set(blocks.map(blocks.length > BLOCKS_IN_GROUP ? groupTerm : blockTerm))
  const tsquery = [...query.map((phrases) => phrases.map(toTsquery)), [...places].map((term) => `'${term}'`)]
  const patterns = query
    .filter((phrases) => phrases.some(({ tokens }) => tokens.length > 1))
    .map((phrases) => `"${phrases.map(toPattern).join('|')}"`)
  return {
    sql: `SELECT "seq" FROM "search_text"(?::tsquery, ?::text[], ?::int[], ${BLOCK_SIZE}, ${most})`,
    params: [
      tsquery.map((any) => `(${any.join(' | ')})`).join(' & '),
      `{${patterns.join()}}`,
      `{${blocks.join()}}`,
    ],
  }
}
