/** Scripts written without spaces. Each character is a word, so that a phrase finds any part of a sentence. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`
const SINGLE = String.raw`[${UNSPACED}\p{Extended_Pictographic}]`
const WORD = new RegExp(String.raw`${SINGLE}|(?:(?!${SINGLE})[\p{L}\p{M}\p{N}])+`, 'gu')
const ASCII_WORD = /[a-z\d]+/g

/** One of these between two words is a token too, so `ord_17` is neither `ord-17` nor `ord 17`. */
export const JOINERS = '-_.@/+'
/** Leads a long id, which any search finds by its start. */
export const ID_MARK = '#'

const MIN_ID_CHARS = 14
const MAX_WORD_CHARS = 48

const isAscii = (text: string): boolean => !/[\x80-\uffff]/.test(text)

/** Through upper case, so that ß and ss, or ı and i, agree. The dot is what lower-casing İ leaves behind. */
const fold = (text: string): string =>
  text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    // Normalising sorts a run of marks in quadratic time.
    .replace(/([\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]+/gu, '$1')
    .normalize('NFKC')
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .replaceAll('ς', 'σ')
    .replaceAll('i\u0307', 'i')
    .normalize('NFC')

function toToken(word: string): string {
  if (word.length < MIN_ID_CHARS) return word
  const kept = word.slice(0, MAX_WORD_CHARS).replace(/[\ud800-\udbff]$/, '')
  return /\d/.test(kept) ? ID_MARK + kept : kept
}

/** The one reading of text that documents and queries share, on both databases. */
export function tokenise(text: string): string[] {
  const [folded, pattern] = isAscii(text) ? [text.toLowerCase(), ASCII_WORD] : [fold(text), WORD]
  const tokens: string[] = []
  let end = -2
  pattern.lastIndex = 0
  for (let match = pattern.exec(folded); match; match = pattern.exec(folded)) {
    if (match.index === end + 1 && JOINERS.includes(folded.charAt(end))) tokens.push(folded.charAt(end))
    tokens.push(toToken(match[0]))
    end = pattern.lastIndex
  }
  return tokens
}
