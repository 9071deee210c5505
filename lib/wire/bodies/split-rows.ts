import { IntList } from './int-list'
import type { Work } from './run-in-slices'

export interface TextRows {
  /** Where each row starts. A row runs to the start of the next, so it includes its line end. */
  starts: IntList
  /** The line number of each row, or 0 where it continues a long line. */
  lineNumbers: IntList
}

const isLowSurrogate = (unit: number): boolean => unit >= 0xdc00 && unit <= 0xdfff

/** Splits text at its line feeds, and lines longer than `maxRowChars` into several rows. */
export function* splitRows(text: string, maxRowChars: number): Work<TextRows> {
  const rows = { starts: new IntList(), lineNumbers: new IntList() }
  let lineNumber = 0
  let lineEnd = 0
  for (let start = 0; start < text.length;) {
    const startsLine = start === lineEnd
    if (startsLine) lineEnd = text.indexOf('\n', start) + 1 || text.length
    rows.starts.push(start)
    rows.lineNumbers.push(startsLine ? ++lineNumber : 0)
    // The slack keeps a CRLF with the text that it ends.
    start = lineEnd - start <= maxRowChars + 2 ? lineEnd : start + maxRowChars
    if (start < lineEnd && isLowSurrogate(text.charCodeAt(start))) start++
    if (rows.starts.length % 16_384 === 0) yield
  }
  return rows
}
