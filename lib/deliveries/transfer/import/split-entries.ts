import { Gatherer, type Piece } from './piece'

const MAX_KEY_CHARS = 16
/** The file's object, `log`, and `entries`. */
const ENTRIES_DEPTH = 3

/**
 * The items of a HAR's `log.entries`, without holding the file in memory. It follows only strings and brackets,
 * and leaves the rest to JSON.parse, so an entry with a fault in it does not take the others along.
 */
export async function* splitEntries(chunks: AsyncIterable<string>, maxBytes: number): AsyncGenerator<Piece> {
  const entry = new Gatherer(maxBytes)
  let depth = 0
  let number = 0
  let key = ''
  let inString = false
  let isEscaped = false
  let inEntries = false
  let hasEntries = false
  function* finish(): Generator<Piece> {
    const piece = entry.take(`entry ${number + 1}`)
    if ('text' in piece && piece.text.trim() === '') return
    number += 1
    yield piece
  }

  for await (const chunk of chunks) {
    let start = 0
    for (let at = 0; at < chunk.length; at++) {
      const char = chunk.charAt(at)
      if (inString) {
        if (isEscaped) isEscaped = false
        else if (char === '\\') isEscaped = true
        else if (char === '"') inString = false
        else if (!inEntries && key.length < MAX_KEY_CHARS) key += char
      } else if (char === '"') {
        inString = true
        key = ''
      } else if (char === '{' || char === '[') {
        if (++depth !== ENTRIES_DEPTH || char !== '[' || key !== 'entries') continue
        inEntries = hasEntries = true
        start = at + 1
      } else if (char === '}' || char === ']' || char === ',') {
        if (inEntries && depth === ENTRIES_DEPTH) {
          entry.add(chunk.slice(start, at))
          yield* finish()
          start = at + 1
          inEntries = char === ','
        }
        if (char !== ',') depth -= 1
      }
    }
    if (inEntries) entry.add(chunk.slice(start))
  }
  if (inEntries && depth === ENTRIES_DEPTH && !inString) yield* finish()
  const place = `entry ${number + 1}`
  if (!hasEntries) yield { place, problem: 'The file has no log.entries.' }
  else if (depth !== 0 || inString)
    yield { place, problem: 'The file is cut off here, or its quotes or brackets do not match.' }
}
