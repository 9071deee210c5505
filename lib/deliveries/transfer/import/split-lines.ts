import { Gatherer, type Piece } from './piece'

/** Blanks, byte-order marks (joined files have several), and the end mark of DOS. */
// eslint-disable-next-line no-control-regex
const LEAD = /^(?:[ \t\x1a]|\xef\xbb\xbf|\xc2\xa0)+/

/** The lines that are not blank, numbered as an editor would. */
export async function* splitLines(chunks: AsyncIterable<string>, maxBytes: number): AsyncGenerator<Piece> {
  const line = new Gatherer(maxBytes)
  let number = 0
  let endedInCr = false
  function* finish(): Generator<Piece> {
    const piece = line.take(`line ${++number}`)
    const text = 'text' in piece ? piece.text.slice(LEAD.exec(piece.text.slice(0, 4096))?.[0].length) : null
    if (text === null) yield piece
    else if (text !== '') yield { ...piece, text }
  }
  for await (const chunk of chunks) {
    const parts = chunk.slice(endedInCr && chunk.startsWith('\n') ? 1 : 0).split(/\r\n?|\n/)
    endedInCr = chunk.endsWith('\r')
    for (const [at, part] of parts.entries()) {
      if (at > 0) yield* finish()
      line.add(part)
    }
  }
  yield* finish()
}
