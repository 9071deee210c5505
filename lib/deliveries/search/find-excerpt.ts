import type { MatchExcerpt } from '@/lib/contract/search'
import type { Piece } from './parse-query'
import { JOINERS } from './tokenise'

const BEFORE_CHARS = 20
const AFTER_CHARS = 60
const WORD_PART = String.raw`\p{L}\p{M}\p{N}`
const SEPARATOR = new RegExp(`([^${WORD_PART}]+)`, 'u')

/** The typed words, with the same joiner or any other punctuation between them. No other typed character is kept. */
function wordsPattern(reading: string): string {
  const parts = reading.normalize('NFKC').split(SEPARATOR)
  if (parts[0] === '') parts.splice(0, 2)
  if (parts.at(-1) === '') parts.splice(-2)
  const separatorPattern = (typed: string): string =>
    typed.length === 1 && JOINERS.includes(typed) ? `[${typed}]` : `[^${WORD_PART}]{1,40}`
  return parts.map((part, at) => (at % 2 === 0 ? part : separatorPattern(part))).join('')
}

/** The last piece comes first. Matches inside a word come last, for `INV20417` and scripts without spaces. */
function patternsOf(pieces: Piece[]): RegExp[] {
  const wanted = pieces
    .toReversed()
    .flatMap(({ readings, isPrefix }) =>
      readings.map((reading) => ({ words: wordsPattern(reading), isPrefix })),
    )
    .filter(({ words }) => words !== '')
  const asWords = wanted.map(
    ({ words, isPrefix }) => `(?<![${WORD_PART}])${words}${isPrefix ? '' : `(?![${WORD_PART}])`}`,
  )
  return [...asWords, ...wanted.map(({ words }) => words)].map((source) => new RegExp(source, 'iu'))
}

/** On one line, and without half a character at a cut. */
const tidy = (text: string): string => text.replace(/\s+/g, ' ').replace(/\p{Surrogate}/gu, '')

/** Gives a function that shows where a search matched. Its result is null if only the index's folding made the match. */
export function excerptFinder(pieces: Piece[]): (texts: string[]) => MatchExcerpt | null {
  const patterns = patternsOf(pieces)
  return (texts) => {
    for (const pattern of patterns) {
      for (const text of texts) {
        const found = pattern.exec(text)
        if (!found) continue
        const end = found.index + found[0].length
        return {
          before: tidy(text.slice(Math.max(0, found.index - BEFORE_CHARS), found.index)),
          match: tidy(found[0]),
          after: tidy(text.slice(end, end + AFTER_CHARS)),
        }
      }
    }
    return null
  }
}
