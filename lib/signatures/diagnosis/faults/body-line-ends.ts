import { defineBodyKind, editBytes, MAX_REWRITTEN_BYTES, PASTED_FIX } from './body-kind'

const EDITS: [cost: number, words: string, pattern: RegExp, replacement: string][] = [
  [1, 'with LF line ends, but it arrived with CRLF', /\r\n/g, '\n'],
  [1, 'with CRLF line ends, but it arrived with LF', /(?<!\r)\n/g, '\r\n'],
  [2, 'with its lines joined, as reading it line by line does', /[\r\n]+/g, ''],
  [3, 'with LF line ends, but it arrived with CR', /\r(?!\n)/g, '\n'],
  [4, 'with CRLF line ends, but it arrived with CR', /\r(?!\n)/g, '\r\n'],
  [4, 'with CR line ends', /\r?\n/g, '\r'],
  [4, 'with its lines joined by spaces', /\r?\n/g, ' '],
  [4, 'with its lines trimmed and joined', /(?<![ \t])[ \t]*[\r\n]\s*/g, ''],
  [4, 'with each run of whitespace as one space', /[ \t\r\n]+/g, ' '],
  [4, 'with all its whitespace removed', /[ \t\r\n]+/g, ''],
  [5, 'without the spaces at the ends of its lines', /(?<![ \t])[ \t]+(?=\r?\n)/g, ''],
  [5, 'with its lines joined by commas', /\r?\n/g, ','],
  [5, 'with its line feeds removed', /(?<=\r)\n/g, ''],
  [5, 'with a second CR in each line end', /\r\n/g, '\r\r\n'],
  [5, 'with its line breaks written out as \\n', /\n/g, '\\n'],
]

const SLICE_BYTES = 64 * 1024

/** Edits whole lines, a few at a time. */
function editLines(body: Buffer, edit: (lines: Buffer) => Buffer): Buffer {
  const edited: Buffer[] = []
  for (let start = 0, end: number; start < body.length; start = end) {
    end = body.indexOf('\n', start + SLICE_BYTES) + 1 || body.length
    edited.push(edit(body.subarray(start, end)))
  }
  return Buffer.concat(edited)
}

export const bodyLineEnds = defineBodyKind({
  code: 'body_line_ends',
  step: 'lines',
  label: 'line ends',
  effort: 4,
  fix: { app: 'Read the body as bytes in one piece, not line by line or in text mode, and hash those.' },
  *generate({ start, input, subject }) {
    const text = start.body.toString('latin1', 0, MAX_REWRITTEN_BYTES)
    const isLarge = start.body.length > MAX_REWRITTEN_BYTES
    for (const [cost, words, pattern, replacement] of EDITS) {
      // Only the two everyday edits match at most once in a line.
      if ((isLarge && cost > 1) || text.search(pattern) < 0) continue
      const edit = editBytes((one) => one.replace(pattern, replacement))
      const fix =
        input.wasPasted && subject === 'request' && words.includes('line ends') ? PASTED_FIX : undefined
      yield {
        cost,
        detail: `the body ${words}`,
        body: isLarge ? (one: Buffer) => editLines(one, edit) : edit,
        fix,
      }
    }
  },
})
