import stringWidth from 'string-width'
import { inert, print, resultStream } from './terminal'

const MAX_WIDTH = 110

export const lineWidth = (): number => Math.min(resultStream().columns || MAX_WIDTH, MAX_WIDTH)

/** Prints a paragraph under an indent. Only a terminal gets line breaks: a log keeps it on one line, for grep. */
export function printWrapped(indent: number, text: string): void {
  const { isTTY } = resultStream()
  const width = Math.max(lineWidth() - indent - 1, 20)
  let line = ''
  for (const word of inert(text).split(' ')) {
    if (isTTY && line && stringWidth(line + word) > width) {
      print(' '.repeat(indent), line)
      line = ''
    }
    line += `${word} `
  }
  print(' '.repeat(indent), line)
}
